// Drops the index of words, ahead of a large load. No parameters.
DROP INDEX mpwa_token_word IF EXISTS
