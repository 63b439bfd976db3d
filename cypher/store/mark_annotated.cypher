// Says whether an edition has whole annotations. No row if it is hidden.
// $edition: its id; $annotated: true or false
MATCH (edition:Edition {id: $edition})
SET edition.annotated = $annotated
RETURN edition.id AS id
