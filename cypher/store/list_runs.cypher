// The finished runs, oldest first. A parameter that is null, or empty, leaves none out.
// $editions: names that a run must all link; $among: names beside which it links none; $kind: its kind
MATCH (run:Run {status: 'finished'})
WHERE run.editions IS NOT NULL AND run.kind = coalesce($kind, run.kind)
  AND all(name IN $editions WHERE name IN run.editions)
  AND ($among IS NULL OR all(name IN run.editions WHERE name IN $among))
RETURN properties(run) AS run ORDER BY toInteger(substring(run.id, 1))
