// Records that the whole store has been migrated.
// $format: its format version
MATCH (store:MpwaStore) WHERE store.format < $format
SET store.format = $format
