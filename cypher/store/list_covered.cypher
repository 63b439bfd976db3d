// The shared ids of the verses that a run covers.
// $run: its id
MATCH ()-[paired:PAIRED {run: $run}]->() WHERE paired.verse IS NOT NULL
RETURN collect(DISTINCT paired.verse) AS verses
