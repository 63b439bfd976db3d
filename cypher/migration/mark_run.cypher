// Records that a run is in format 2.
// $run: its id
MATCH (run:Run {id: $run})
SET run.packed = false
