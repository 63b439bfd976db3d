// The editions that are aligned with both of a pair.
// $pair: two names
MATCH (run:Run {status: 'finished', kind: 'alignment'})
WHERE (run.editions[0] IN $pair) <> (run.editions[1] IN $pair)
WITH [name IN run.editions WHERE NOT name IN $pair][0] AS name, count(*) AS sides WHERE sides = 2
RETURN collect(name) AS names
