// A word's verses, with the word and its counterparts marked.
// One row for each verse and each edition that the links cover there. Positions count from 0.
// $word (word): a form or a lemma, in any case, with or without pointing
// $source (edition): the edition or language of the word
// $target (edition = null): only this edition or language
// $links (links = aligned): aligned, gold, latest or a run's id
// $limit (integer = null): only this many verses
// :param {word: 'λόγος', source: 'grc', target: 'fin', links: 'aligned', limit: null}

// A language code means its default edition.
WITH COLLECT {
  MATCH (e:Edition) WHERE e.name = $source OR e.language = $source
  RETURN e ORDER BY e.name <> $source, NOT e.preferred, e.rank
}[0] AS source, COLLECT {
  MATCH (e:Edition) WHERE e.name = $target OR e.language = $target
  RETURN e ORDER BY e.name <> $target, NOT e.preferred, e.rank
}[0] AS target
// Each pair's newest finished run of the chosen kind. Its links touch only finished editions.
CALL (source, target) {
  MATCH (run:Run {status: 'finished'})
  WHERE source.name IN run.editions AND ($target IS NULL OR target.name IN run.editions)
    AND $links IN [run.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[run.kind]]
  WITH run ORDER BY toInteger(substring(run.id, 1)) DESC
  WITH [name IN run.editions WHERE name <> source.name] AS other, collect(run.id)[0] AS newest
  RETURN collect(newest) AS runs
}
// Folded as the stored words are: no pointing, no Greek accents, no case.
WITH source, runs, coalesce(nullIf(normalize(reduce(
  s = '', c IN split(normalize(toLower($word), NFD), '') | s + CASE
  WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670\u200b-\u200f]' THEN ''
  WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
  WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
  ELSE toLower(toUpper(c)) END)), ''), $word) AS word
CALL (source, word) {
  MATCH (x:Token {word: word, edition: source.name}) RETURN x
  UNION
  MATCH (x:Token {headword: word, edition: source.name}) WHERE source.annotated RETURN x
}
MATCH (x)-[:IN]->(segment)-[:OF]->(verse) WHERE segment.edition_id = source.id
WITH runs, verse, segment, x ORDER BY x.position
WITH runs, verse, segment, collect(x) AS xs, collect(x.position) AS positions
ORDER BY toInteger(left(verse.id, 8)), verse.id LIMIT coalesce($limit, 1000000000)
WITH *, split(coalesce(segment.tokenised, segment.text), ' ') AS forms
WITH runs, verse, segment, xs, positions, substring(reduce(s = '', k IN range(0, size(forms) - 1) |
  s + CASE WHEN k IN positions THEN ' ⟦' + forms[k] + '⟧' ELSE ' ' + forms[k] END), 1) AS text
CALL (runs, segment, xs) {
  CALL (runs, segment, xs) {
    MATCH (segment)-[paired:PAIRED]-(other) WHERE paired.run IN runs
    RETURN other, null AS y
    UNION ALL
    UNWIND xs AS x
    MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs
    MATCH (y)-[:IN]->(other)
    RETURN other, y
  }
  WITH other, y.position AS position ORDER BY position
  WITH other, collect(DISTINCT position) AS linked
  WITH other, linked, split(coalesce(other.tokenised, other.text), ' ') AS forms
  ORDER BY other.edition
  RETURN collect({
    edition: other.edition, linked: linked, words: [k IN linked | forms[k]],
    text: substring(reduce(s = '', k IN range(0, size(forms) - 1) |
      s + CASE WHEN k IN linked THEN ' ⟦' + forms[k] + '⟧' ELSE ' ' + forms[k] END), 1)
  }) AS others
}
UNWIND CASE others WHEN [] THEN [null] ELSE others END AS other
RETURN verse.id AS verse, verse.reference AS reference, other.edition AS edition,
  other.words AS counterparts, text, other.text AS translation,
  positions, other.linked AS target_positions
