// The store's format version and counters; no row in a new database. No parameters.
MATCH (store:MpwaStore)
RETURN store.format AS format, store.migrating_from AS migrating_from, store.indexes AS indexes,
  store.serial AS serial, store.retirements AS retirements, store.updates AS updates,
  coalesce(store.updating, false) AS updating, EXISTS { (:MpwaTask) } AS has_tasks
