// Finds a word as people type it. No parameters.
CREATE INDEX mpwa_lexeme_form IF NOT EXISTS FOR (lexeme:Lexeme) ON (lexeme.form)
