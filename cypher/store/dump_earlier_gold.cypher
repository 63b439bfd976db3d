// The earlier versions of a gold run's verses, as the viewer noted them.
// $run: its id
MATCH ()-[paired:PAIRED {run: $run}]->() WHERE paired.verse IS NOT NULL AND paired.earlier IS NOT NULL
RETURN DISTINCT paired.verse AS verse, paired.earlier AS earlier ORDER BY verse
