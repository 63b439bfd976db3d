// The pairs whose best links may depend on some runs: their own, and those of what was made from them.
// $runs: their ids
MATCH (run:Run) WHERE run.id IN $runs OR run.stale AND any(input IN run.inputs WHERE input IN $runs)
WITH run WHERE run.kind IN ['alignment', 'prediction', 'gold'] AND NOT coalesce(run.packed, false)
RETURN DISTINCT run.editions AS editions
