// Keeps numbers that a bulk import or a restore has used from being given out again.
// $serial: the highest of them
MATCH (store:MpwaStore) WHERE store.serial < $serial
SET store.serial = $serial
