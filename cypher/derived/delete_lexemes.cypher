// Deletes some edges of some words, and the words that have none left. Counts those that have.
// $ids: the words' element ids; $batch: how many edges
CALL () {
  UNWIND $ids AS id
  MATCH (lexeme:Lexeme)-[edge]-() WHERE elementId(lexeme) = id
  WITH DISTINCT edge LIMIT $batch
  DELETE edge
}
UNWIND $ids AS id
MATCH (lexeme:Lexeme) WHERE elementId(lexeme) = id
WITH lexeme, EXISTS { (lexeme)--() } AS has_edges
FOREACH (_ IN CASE WHEN has_edges THEN [] ELSE [1] END | DELETE lexeme)
RETURN count(CASE WHEN has_edges THEN 1 END) AS left
