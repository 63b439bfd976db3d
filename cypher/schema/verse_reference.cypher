// Finds a verse as people name it in Neo4j Browser and Bloom. No parameters.
CREATE INDEX mpwa_verse_reference IF NOT EXISTS FOR (verse:Verse) ON (verse.reference)
