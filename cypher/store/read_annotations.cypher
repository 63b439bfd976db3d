// The tokens of some segments in order, with their annotations.
// $edition: its id; $verses: its own verse ids
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
RETURN segment.verse AS verse, COLLECT {
  MATCH (segment)<-[:IN]-(t)
  RETURN [t.form, t.lemma, t.upos, t.xpos, coalesce(t.features, []), t.head, t.deprel, t.gloss]
  ORDER BY t.position
} AS tokens
