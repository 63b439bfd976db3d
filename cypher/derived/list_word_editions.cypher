// The names of the editions that words claim to be of. No parameters.
MATCH (lexeme:Lexeme) WHERE lexeme.edition IS NOT NULL
WITH DISTINCT lexeme.edition AS name
WHERE EXISTS { MATCH (lexeme:Lexeme {edition: name}) WHERE lexeme.forms IS NOT NULL }
RETURN name
