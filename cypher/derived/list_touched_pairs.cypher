// The pairs whose best links may depend on some runs.
// $runs: their ids
MATCH (run:Run) WHERE run.id IN $runs
WITH run WHERE run.kind IN ['alignment', 'prediction', 'gold'] AND NOT coalesce(run.packed, false)
RETURN DISTINCT run.editions AS editions
