// The transactions that hold the writer's lock, or wait for it.
// $database: its name, or null for any
SHOW TRANSACTIONS YIELD database, metaData
WHERE metaData.mpwa = 'lock' AND database = coalesce($database, database)
RETURN database
