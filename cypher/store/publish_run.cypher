// Shows a whole run to readers. No row if another writer has given it up meanwhile.
// $run: its properties
MATCH (run:Run {id: $run.id}) WHERE run.status <> 'retired'
SET run = $run
RETURN run.id AS id
