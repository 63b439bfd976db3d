// Finds annotated tokens by their lemma as written, for a user's own Cypher. No parameters.
CREATE INDEX mpwa_token_lemma IF NOT EXISTS FOR (token:Token) ON (token.lemma)
