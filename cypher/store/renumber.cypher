// Moves an edition's segments to other shared verses, and deletes the verses left empty.
// $edition: its id; $moves: {verse, shared, reference} each; $outline: its new properties
MATCH (:Edition {id: $edition})-[:OUTLINED]->(outline:Outline)
SET outline += $outline
WITH outline
UNWIND $moves AS move
MATCH (segment:Segment {edition_id: $edition, verse: move.verse})-[was:OF]->(old:Verse)
MERGE (new:Verse {id: move.shared}) ON CREATE SET new.reference = move.reference
CREATE (segment)-[:OF]->(new)
DELETE was
WITH collect(DISTINCT old) AS left
UNWIND left AS verse
WITH verse WHERE NOT EXISTS { (verse)--() }
DELETE verse
