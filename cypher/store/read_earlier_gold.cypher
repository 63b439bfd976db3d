// What a verse's gold was before each of its saves in the viewer: JSON, or null if it had none.
// $run: the gold run's id; $verse: a shared id
MATCH ()-[paired:PAIRED {run: $run, verse: $verse}]->()
RETURN paired.earlier AS earlier
