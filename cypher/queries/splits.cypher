// Where one word of the source is divided between several words of another edition.
// One row a rendering, with its first verse. Forms of one lemma, or with one stem, are one word.
// The splits whose second rendering is commonest come first.
// $source (edition): the edition or language whose words are divided
// $word (word = null): only this form or lemma
// $target (edition = null): only this edition or language
// $links (links = aligned): aligned, gold, latest or a run's id
// $stem (integer = 4): how many first letters make a stem, where there are no lemmas
// $min_count (integer = 2): how often a rendering must occur
// $min_share (number = 0.15): how much of the word's links it must have
// $limit (integer = 50): only this many splits
// :param {source: 'eng', word: 'know', target: null, links: 'aligned', stem: 4, min_count: 2, min_share: 0.15, limit: 50}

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
  CALL (source, word) {
    MATCH (x:Token {word: word, edition: source.name}) RETURN x
    UNION
    MATCH (x:Token {headword: word, edition: source.name}) WHERE source.annotated RETURN x
  }
  RETURN $word AS name, collect(x) AS xs
  UNION ALL
  WITH source WHERE $word IS NULL
  MATCH (source)<-[:FROM]-()<-[:IN]-(x)
  WITH x, CASE WHEN source.annotated THEN x.lemma END AS lemma
  WITH coalesce(lemma, x.word) AS key, max(coalesce(lemma, x.form)) AS name, collect(x) AS xs
  WHERE key =~ '.*\\p{L}.*'
  RETURN name, xs
}
WITH runs, name, xs, COLLECT { MATCH (e:Edition) WHERE e.annotated RETURN e.name } AS annotated
CALL (runs, xs, annotated) {
  UNWIND xs AS x
  MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs
  WITH y, CASE WHEN y.edition IN annotated THEN y.lemma END AS lemma
  WITH y.edition AS edition, coalesce(lemma, left(y.word, $stem)) AS stem,
    coalesce(lemma, y.form) AS form, collect(y) AS ys
  ORDER BY size(ys) DESC, form
  WITH edition, stem, collect({form: form, tokens: ys})[0] AS commonest, sum(size(ys)) AS count
  ORDER BY count DESC, stem
  WITH edition, collect(commonest {.*, count: count}) AS found, sum(count) AS total
  RETURN edition, total,
    [each IN found WHERE each.count >= $min_count AND each.count >= $min_share * total] AS parts
}
WITH name, edition, total, parts WHERE size(parts) > 1
WITH name, edition, total, parts ORDER BY parts[1].count DESC, name, edition LIMIT $limit
UNWIND parts AS part
CALL (part) {
  UNWIND part.tokens AS y
  MATCH (y)-[:IN]->(segment)-[:OF]->(verse)
  RETURN segment, verse ORDER BY toInteger(left(verse.id, 8)), verse.id LIMIT 1
}
RETURN name AS word, edition, part.form AS translation, part.count AS count,
  toFloat(part.count) / total AS share, verse.reference AS reference, segment.text AS example
