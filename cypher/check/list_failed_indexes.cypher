// Our indexes that Neo4j could not build. No parameters.
SHOW INDEXES YIELD name, state WHERE name STARTS WITH 'mpwa_' AND state = 'FAILED'
RETURN name
