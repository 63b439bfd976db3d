// Says whether an edition has whole annotations.
// $edition: its id; $annotated: true or false
MATCH (edition:Edition {id: $edition})
SET edition.annotated = $annotated
