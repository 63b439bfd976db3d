// Hides runs, marks as stale those that were made from them, and tells readers to read again.
// Returns the ids of the stale ones.
// $runs: their ids
MATCH (store:MpwaStore)
SET store.retirements = store.retirements + 1
WITH store
MATCH (run:Run) WHERE run.id IN $runs
SET run.status = 'retired'
WITH count(*) AS retired
MATCH (user:Run) WHERE any(input IN user.inputs WHERE input IN $runs)
SET user.stale = true
RETURN collect(user.id) AS stale
