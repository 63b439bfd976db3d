// Updates a gold run whose verses were rewritten, and marks as stale what was trained on it.
// $run: its id; $corrected: the shared ids of the verses saved in the viewer
MATCH ()-[paired:PAIRED {run: $run}]->() WHERE paired.verse IS NOT NULL
WITH count(*) AS verses, sum(size(paired.links)) AS links
MATCH (run:Run {id: $run})
SET run.verses = verses, run.links = links, run.corrected = $corrected
WITH run
MATCH (user:Run) WHERE run.id IN user.inputs
SET user.stale = true
