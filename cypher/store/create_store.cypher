// Records that the indexes exist, creating the store's own two nodes if need be.
// $format: the format version of a new store; $indexes: the names of their files
MERGE (:MpwaLock {id: 1})
MERGE (store:MpwaStore {id: 1})
  ON CREATE SET store.format = $format, store.serial = 0, store.retirements = 0
SET store.indexes = $indexes
