// Deletes a hidden edition whose segments are gone.
// $edition: its id
MATCH (edition:HiddenEdition {id: $edition})
OPTIONAL MATCH (edition)-[:OUTLINED]->(outline:Outline)
DETACH DELETE edition, outline
