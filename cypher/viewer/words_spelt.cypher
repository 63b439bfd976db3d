// The words, of any edition, that have a form or a lemma with some spelling.
// $folded: the spelling, without case and accents
CALL () {
  MATCH (x:Token {word: $folded}) RETURN x
  UNION
  MATCH (x:Token {headword: $folded}) RETURN x
}
MATCH (x)-[:FORM_OF]->(word)
WITH DISTINCT word
RETURN word.edition AS edition, word.form AS word, word.gloss AS gloss, word.count AS count
