// Sets some properties of an edition and of its outline.
// $edition: its id; $properties, $outline: those to set
MATCH (edition:Edition {id: $edition})-[:OUTLINED]->(outline:Outline)
SET edition += $properties, outline += $outline
