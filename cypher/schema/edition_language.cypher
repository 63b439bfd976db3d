// Finds the editions that a language code may mean. No parameters.
CREATE INDEX mpwa_edition_language IF NOT EXISTS FOR (edition:Edition) ON (edition.language)
