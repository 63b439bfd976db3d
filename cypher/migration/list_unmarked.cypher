// The runs of format 1, which have no `packed`, whether finished or not. No parameters.
MATCH (run:Run) WHERE run.status IS NOT NULL AND run.editions IS NOT NULL AND run.packed IS NULL
RETURN run.id AS id, run.kind AS kind, run.verses AS verses
