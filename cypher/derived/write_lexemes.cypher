// Creates or rewrites words, and returns their forms and element ids.
// $rows: [its element id or null, its properties] each
UNWIND $rows AS row
// A commit whose answer was lost is retried, and must not create a word twice.
WITH row, coalesce(row[0], COLLECT {
  MATCH (made:Lexeme {form: row[1].form}) USING INDEX made:Lexeme(form)
  WHERE made.edition = row[1].edition
  RETURN elementId(made)
}[0]) AS id
WITH collect([id, row[1]]) AS rows
UNWIND rows AS row
CALL (row) {
  MATCH (lexeme:Lexeme) WHERE elementId(lexeme) = row[0]
  RETURN lexeme
  UNION ALL
  WITH row WHERE row[0] IS NULL
  CREATE (lexeme:Lexeme)
  RETURN lexeme
}
SET lexeme += row[1]
RETURN collect(row[1].form) AS forms, collect(elementId(lexeme)) AS ids
