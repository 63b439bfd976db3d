// translations of $word
// One link to each of a word's commonest renderings.
// $word (word): a form or a lemma of any edition
// :param {word: 'λόγος'}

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
MATCH path = (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs
// Links are taken from the best connected occurrences, so that the picture holds together.
WITH x, y, path ORDER BY COUNT { (x)--() } DESC, x
WITH y.edition AS edition, y.word AS rendering, count(DISTINCT x) AS count, collect(path)[0] AS path
RETURN path ORDER BY count DESC, edition, rendering LIMIT 100
