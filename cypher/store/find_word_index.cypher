// One row if the index of words exists. No parameters.
SHOW INDEXES YIELD name WHERE name = 'mpwa_token_word' RETURN name
