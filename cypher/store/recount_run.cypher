// Updates a gold run whose verses were rewritten, and marks as stale what was trained on it.
// $run: its id; $corrected: the shared ids of the verses that a person corrected;
// $changed: those that a new draft has changed since
MATCH ()-[paired:PAIRED {run: $run}]->() WHERE paired.verse IS NOT NULL
WITH count(*) AS verses, sum(size(paired.links)) AS links
MATCH (run:Run {id: $run})
SET run.verses = verses, run.links = links, run.corrected = $corrected, run.changed = $changed
WITH run
MATCH (user:Run) WHERE run.id IN user.inputs
SET user.stale = true
