// Waits until every index is usable. No parameters.
CALL db.awaitIndexes(86400)
