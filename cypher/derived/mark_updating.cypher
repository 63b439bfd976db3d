// Says whether the derived graph is being changed, and tells its readers to read again.
// $updating: true or false
MATCH (store:MpwaStore)
SET store.updating = $updating, store.updates = coalesce(store.updates, 0) + 1
