// How each edition renders a word, with counts and shares.
// A share is of the word's occurrences that have a link into that edition.
// $word (word): a form or a lemma, in any case, with or without pointing
// $source (edition): the edition or language of the word
// $target (edition = null): only this edition or language
// $links (links = aligned): aligned, gold, latest or a run's id
// :param {word: 'λόγος', source: 'grc', target: null, links: 'aligned'}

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
MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs
WITH x, y ORDER BY y.position
WITH x, y.edition AS edition, collect(y.word) AS words, collect(y.form) AS forms
WITH edition, words, forms, count(*) AS count ORDER BY count DESC, forms
// Spellings that fold alike are one rendering, shown as the commonest.
WITH edition, words, collect(forms)[0] AS forms, sum(count) AS count
WITH edition, collect({forms: forms, count: count}) AS renderings, sum(count) AS total
MATCH (other:Edition {name: edition})
UNWIND renderings AS rendering
RETURN edition, other.language AS language,
  reduce(s = rendering.forms[0], form IN rendering.forms[1..] | s + ' ' + form) AS translation,
  rendering.count AS count, toFloat(rendering.count) / total AS share
ORDER BY edition, count DESC, translation
