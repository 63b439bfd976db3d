// why $source $target
// Predicted links between two words, with the words of the bridges that are linked with them.
// $source (word): a word of any edition
// $target (word): a word of another
// :param {source: 'Jumala', target: 'θεός'}

CALL () {
  MATCH (:Lexeme {form: $source})<-[:FORM_OF]-(x) RETURN x
  UNION
  MATCH (x:Token {word: toLower($source)}) RETURN x
}
MATCH link = (x)-[:LINK|ATTACHED]-(y), (y)-[:FORM_OF]->(word)
WHERE word.form = $target OR y.word = toLower($target)
MATCH (x)-[:IN]->()-[best:BEST]-()<-[:IN]-(y), (x)-[predicted:PREDICTED {run: best.run}]-(y)
// The links that the graph added are those that need explaining.
WITH x, y, link, predicted ORDER BY predicted.added DESC, predicted.score DESC LIMIT 3
MATCH (run:Run {id: predicted.run})
UNWIND [link] + [path = (x)-[:LINK]-(z) WHERE z.edition IN run.bridges | path]
  + [path = (y)-[:LINK]-(z) WHERE z.edition IN run.bridges | path] AS path
RETURN path
