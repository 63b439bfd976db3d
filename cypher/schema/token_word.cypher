// Finds tokens by folded form. With the edition in its key it would be over twice as large.
// No parameters.
CREATE INDEX mpwa_token_word IF NOT EXISTS FOR (token:Token) ON (token.word)
