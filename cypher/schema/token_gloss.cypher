// Finds annotated tokens by their gloss, for a user's own Cypher. No parameters.
CREATE INDEX mpwa_token_gloss IF NOT EXISTS FOR (token:Token) ON (token.gloss)
