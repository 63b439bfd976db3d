// Records that the texts and runs have been migrated. No parameters.
MATCH (store:MpwaStore)
REMOVE store.migrating_from, store.unmarked
