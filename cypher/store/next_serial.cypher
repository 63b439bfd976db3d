// The next unused number for a run or an edition. No parameters.
MATCH (store:MpwaStore)
SET store.serial = store.serial + 1
RETURN store.serial AS serial
