// concept of $word
// The concepts that hold a word, with their words in every edition. Run `mpwa-db concepts` first.
// $word (word): a word of any edition
// :param {word: 'θεός'}

CALL () {
  MATCH (:Lexeme {form: $word})<-[:FORM_OF]-(x) RETURN x
  UNION
  MATCH (x:Token {word: toLower($word)}) RETURN x
}
MATCH (x)-[:MEANS]->(concept), (:Run {id: concept.run, status: 'finished'})
WITH DISTINCT concept ORDER BY concept.size DESC, concept.verse LIMIT 5
MATCH path = (concept)<-[:MEANS]-()
RETURN path
