// For each token of some segments, the element ids of its words in one string: '' if it has none.
// $edition: its id; $verses: its own verse ids
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
RETURN collect(segment.verse) AS verses, collect(COLLECT {
  MATCH (segment)<-[:IN]-(token)
  RETURN reduce(ids = '', id IN [(token)-[:FORM_OF]->(word) | elementId(word)] | ids + id)
  ORDER BY token.position
}) AS ids
