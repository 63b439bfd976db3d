// concept of $word
// The concepts that hold a word, with their words in every edition. Run `mpwa-db concepts` first.
// $word (word): a form or a lemma of any edition
// :param {word: 'θεός'}

WITH COLLECT { MATCH (run:Run {status: 'finished'}) RETURN run.id } AS runs,
  coalesce(nullIf(normalize(reduce(
    s = '', c IN split(normalize(toLower($word), NFD), '') | s + CASE
    WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670\u200b-\u200f]' THEN ''
    WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
    WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
    ELSE toLower(toUpper(c)) END)), ''), $word) AS word
MATCH (source:Edition) WHERE source.name IS NOT NULL
CALL (source, word) {
  MATCH (x:Token {word: word, edition: source.name}) RETURN x
  UNION
  MATCH (x:Token {headword: word, edition: source.name}) WHERE source.annotated RETURN x
}
MATCH (x)-[:MEANS]->(concept) WHERE concept.run IN runs
WITH DISTINCT concept ORDER BY concept.size DESC, concept.verse LIMIT 5
MATCH path = (concept)<-[:MEANS]-()
RETURN path
