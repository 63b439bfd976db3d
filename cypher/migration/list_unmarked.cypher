// The ids of the predictions whose attached links a migration marks. No parameters.
MATCH (store:MpwaStore)
RETURN coalesce(store.unmarked, []) AS runs
