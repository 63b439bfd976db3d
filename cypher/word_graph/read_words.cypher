// An edition's words that have an edge with words of the chosen editions, and the edges to them.
// $edition: its name; $editions: the names of the chosen; $min_count: the least count of an edge
MATCH (word:Lexeme {edition: $edition})
WHERE EXISTS { (word)-[r:RENDERED_AS]-(other) WHERE r.count >= $min_count AND other.edition IN $editions }
RETURN collect(properties(word)) AS words, collect([
  (source)-[r:RENDERED_AS]->(word) WHERE r.count >= $min_count AND source.edition IN $editions |
  [source.edition, source.form, properties(r)]
]) AS incoming
