// why $source $target
// Predicted links between two words, with the bridge words that are aligned with both.
// $source (word): a form or a lemma of any edition
// $target (word): a form or a lemma of another
// :param {source: 'Jumala', target: 'θεός'}

WITH COLLECT { MATCH (run:Run {status: 'finished'}) RETURN run.id } AS runs,
  [typed IN [$source, $target] | coalesce(nullIf(normalize(reduce(
    s = '', c IN split(normalize(toLower(typed), NFD), '') | s + CASE
    WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670\u200b-\u200f]' THEN ''
    WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
    WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
    ELSE toLower(toUpper(c)) END)), ''), typed)] AS words
MATCH (source:Edition) WHERE source.name IS NOT NULL
WITH runs, source, words[0] AS word, words[1] AS other
CALL (source, word) {
  MATCH (x:Token {word: word, edition: source.name}) RETURN x
  UNION
  MATCH (x:Token {headword: word, edition: source.name}) WHERE source.annotated RETURN x
}
MATCH predicted = (x)-[link:PREDICTED]-(y)
WHERE link.run IN runs
  AND (y.word = other
    OR y.headword = other AND EXISTS { (:Edition {name: y.edition, annotated: true}) })
// The links that the graph added are those that need explaining.
WITH runs, x, y, predicted ORDER BY link.added DESC, link.score DESC LIMIT 3
UNWIND [predicted] +
  [path = (x)-[a:ALIGNED]-()-[b:ALIGNED]-(y) WHERE a.run IN runs AND b.run IN runs | path]
  AS path
RETURN path
