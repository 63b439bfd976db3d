// Hides an edition, and names the runs that link its tokens.
// $edition: its id
MATCH (edition:Edition {id: $edition})
SET edition:HiddenEdition
REMOVE edition:Edition
RETURN COLLECT { MATCH (run:Run) WHERE edition.name IN run.editions RETURN run.id } AS runs
