// The store's format version and counters; no row in a new database. No parameters.
MATCH (store:MpwaStore)
RETURN store.format AS format, store.indexes AS indexes, store.serial AS serial,
  store.retirements AS retirements
