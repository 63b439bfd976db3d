// translations of $word
// One link to each of a word's commonest renderings.
// $word (word): a word of any edition
// :param {word: 'λόγος'}

CALL () {
  MATCH (:Lexeme {form: $word})<-[:FORM_OF]-(x) RETURN x
  UNION
  MATCH (x:Token {word: toLower($word)}) RETURN x
}
MATCH path = (x)-[:LINK]-(y), (y)-[:FORM_OF]->(rendering)
// Links are taken from the best connected occurrences, so that the picture holds together.
WITH x, rendering, path ORDER BY COUNT { (x)-[:LINK]-() } DESC, x
WITH rendering, count(DISTINCT x) AS count, collect(path)[0] AS path
RETURN path ORDER BY count DESC, rendering.edition, rendering.form LIMIT 100
