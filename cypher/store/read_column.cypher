// One annotation of each token in some segments, or '' where it has none.
// $edition: its id; $verses: its own verse ids; $name: upos, lemma or gloss
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
RETURN collect(segment.verse) AS verses, collect(COLLECT {
  MATCH (segment)<-[:IN]-(token) RETURN coalesce(token[$name], '') ORDER BY token.position
}) AS columns
