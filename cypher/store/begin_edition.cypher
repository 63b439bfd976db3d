// Creates an edition that readers ignore.
// $edition, $outline: the properties of its two nodes
MERGE (edition:HiddenEdition {id: $edition.id})
MERGE (edition)-[:OUTLINED]->(outline:Outline)
SET edition = $edition, outline = $outline
