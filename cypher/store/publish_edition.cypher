// Shows a whole edition to readers. No row if it is gone, or lacks segments.
// Its outline gets the first and last verse of each span, one after the other.
// $edition: its id
MATCH (edition:HiddenEdition|Edition {id: $edition})
WHERE COUNT { (edition)<-[:FROM]-() } = edition.verses
MATCH (edition)-[:OUTLINED]->(outline:Outline)
SET outline.spans = COLLECT {
  MATCH (edition)<-[:FROM]-(segment) WHERE segment.through IS NOT NULL
  UNWIND [segment.verse, segment.through] AS id
  RETURN id
}
SET edition:Edition
REMOVE edition:HiddenEdition
RETURN edition.id AS id
