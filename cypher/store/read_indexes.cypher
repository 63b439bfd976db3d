// Whether the index of words exists, and whether any of ours is still being built. No parameters.
SHOW INDEXES YIELD name, state WHERE name STARTS WITH 'mpwa_'
RETURN 'mpwa_token_word' IN collect(name) AS has_words, 'POPULATING' IN collect(state) AS building
