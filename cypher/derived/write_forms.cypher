// Gives some tokens their word, in place of any that they have.
// $edition: its id; $lexemes: element ids
// $rows: [own verse id, positions, for each an index into $lexemes or null] each
WITH COLLECT {
  UNWIND range(0, size($lexemes) - 1) AS at
  MATCH (lexeme) WHERE elementId(lexeme) = $lexemes[at]
  RETURN lexeme ORDER BY at
} AS lexemes
UNWIND $rows AS row
MATCH (segment:Segment {edition_id: $edition, verse: row[0]})
WITH lexemes, row, COLLECT { MATCH (segment)<-[:IN]-(t) RETURN t ORDER BY t.position } AS tokens
UNWIND range(0, size(row[1]) - 1) AS k
WITH tokens[row[1][k]] AS token, lexemes[row[2][k]] AS lexeme WHERE token IS NOT NULL
FOREACH (old IN [(token)-[old:FORM_OF]->() | old] | DELETE old)
WITH token, lexeme WHERE lexeme IS NOT NULL
CREATE (token)-[:FORM_OF]->(lexeme)
