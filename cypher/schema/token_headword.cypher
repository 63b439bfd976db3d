// Finds annotated tokens by folded lemma. No parameters.
CREATE INDEX mpwa_token_headword IF NOT EXISTS FOR (token:Token) ON (token.headword)
