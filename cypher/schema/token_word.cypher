// Finds an edition's tokens by folded form. No parameters.
CREATE INDEX mpwa_token_word IF NOT EXISTS FOR (token:Token) ON (token.word, token.edition)
