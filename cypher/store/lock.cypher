// Takes the writer's lock until the transaction ends. No parameters.
MERGE (lock:MpwaLock {id: 1})
SET lock.held = true
REMOVE lock.held
