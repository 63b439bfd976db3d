// The finished runs, oldest first.
// $edition: a name, for only the runs that link its tokens; or null
MATCH (run:Run {status: 'finished'})
WHERE run.editions IS NOT NULL AND ($edition IS NULL OR $edition IN run.editions)
RETURN properties(run) AS run ORDER BY toInteger(substring(run.id, 1))
