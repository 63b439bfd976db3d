// Notes what a verse's gold was before each of its saves in the viewer.
// $run: the gold run's id; $verse: a shared id; $earlier: JSON, or null for no saves
MATCH ()-[paired:PAIRED {run: $run, verse: $verse}]->()
SET paired.earlier = $earlier
