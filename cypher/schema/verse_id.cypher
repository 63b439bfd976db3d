// No two verses have one id. No parameters.
CREATE CONSTRAINT mpwa_verse_id IF NOT EXISTS FOR (verse:Verse) REQUIRE verse.id IS UNIQUE
