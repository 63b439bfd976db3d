// Raises the format, so that earlier versions refuse the store from now on, and notes what is left.
// $format: today's; $unmarked: the ids of the predictions whose attached links are yet to be marked
MATCH (store:MpwaStore) WHERE store.format < $format
SET store.migrating_from = store.format
SET store.format = $format, store.unmarked = $unmarked
