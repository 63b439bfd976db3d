// Gives up every unfinished run, and lists all that await deletion. No parameters.
MATCH (run:Run) WHERE run.status IN ['running', 'retired'] AND run.editions IS NOT NULL
SET run.status = 'retired'
RETURN run.id AS id, run.verses AS verses
