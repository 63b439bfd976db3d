// Those of some verses whose HEAD edges differ from the annotations, which count only if they are whole.
// $edition: its id; $verses: its own verse ids
MATCH (edition:Edition {id: $edition})
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
WITH edition, segment, COLLECT { MATCH (segment)<-[:IN]-(t) RETURN t ORDER BY t.position } AS tokens
WHERE any(t IN tokens WHERE [(t)-[edge:HEAD]->(head) | [head, coalesce(edge.rel, '')]] <> CASE
  WHEN edition.annotated AND 0 <= t.head < size(tokens) THEN [[tokens[t.head], coalesce(t.deprel, '')]]
  ELSE [] END)
RETURN segment.verse AS verse
