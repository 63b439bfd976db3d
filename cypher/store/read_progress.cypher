// Whether a run in progress has written a verse. No row if another writer has given it up.
// $run: its id; $verse: a shared id
MATCH (:Run {id: $run, status: 'running'})
RETURN EXISTS { ()-[:PAIRED {run: $run, verse: $verse}]->() } AS written
