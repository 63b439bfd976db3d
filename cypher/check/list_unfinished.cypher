// The runs and editions that were never finished, or are not yet deleted. No parameters.
MATCH (run:Run) WHERE run.status IN ['running', 'retired'] AND run.editions IS NOT NULL
RETURN run.id AS name, true AS is_run
UNION ALL
MATCH (edition:HiddenEdition)
RETURN edition.name AS name, false AS is_run
