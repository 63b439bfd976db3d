// Creates a run that readers ignore.
// $run: its properties
MERGE (run:Run {id: $run.id})
SET run = $run
