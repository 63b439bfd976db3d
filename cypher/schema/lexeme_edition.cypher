// Finds an edition's words. No parameters.
CREATE INDEX mpwa_lexeme_edition IF NOT EXISTS FOR (lexeme:Lexeme) ON (lexeme.edition)
