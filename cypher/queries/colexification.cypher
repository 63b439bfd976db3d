// Which editions use one word for two words of the source, and how strongly.
// Strength sums, over the renderings, the smaller of the two words' shares: 0 where no rendering
// is shared, 1 where both words are rendered alike.
// $word (word): a form or a lemma, in any case, with or without pointing
// $other (word): the second word
// $source (edition): the edition or language of both words
// $target (edition = null): only this edition or language
// $links (links = aligned): aligned, gold, latest or a run's id
// $stem (integer = null): compare only this many first letters, to see through endings
// :param {word: 'δένδρον', other: 'ξύλον', source: 'grc', target: null, links: 'aligned', stem: null}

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
UNWIND [0, 1] AS side
WITH source, runs, side, [$word, $other][side] AS typed
// Folded as the stored words are: no pointing, no Greek accents, no case.
WITH source, runs, side, coalesce(nullIf(normalize(reduce(
  s = '', c IN split(normalize(toLower(typed), NFD), '') | s + CASE
  WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670\u200b-\u200f]' THEN ''
  WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
  WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
  ELSE toLower(toUpper(c)) END)), ''), typed) AS word
CALL (source, word) {
  MATCH (x:Token {word: word, edition: source.name}) RETURN x
  UNION
  MATCH (x:Token {headword: word, edition: source.name}) WHERE source.annotated RETURN x
}
MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs
WITH y.edition AS edition, left(y.word, coalesce($stem, size(y.word))) AS stem, y.form AS form,
  sum(1 - side) AS first, sum(side) AS second
ORDER BY first + second DESC, form
WITH edition, stem, collect(form)[0] AS form, sum(first) AS first, sum(second) AS second
ORDER BY first * second DESC, form
WITH edition, sum(first) AS count, sum(second) AS other_count,
  collect(CASE WHEN first * second > 0 THEN {form: form, first: first, second: second} END)
    AS shared
WHERE count * other_count > 0
MATCH (target:Edition {name: edition})
WITH edition, target, count, other_count, [each IN shared | each.form] AS words,
  [each IN shared | [1.0 * each.first / count, 1.0 * each.second / other_count]] AS shares
RETURN edition, target.language AS language,
  reduce(s = 0.0, p IN shares | s + CASE WHEN p[0] < p[1] THEN p[0] ELSE p[1] END) AS strength,
  words, count, other_count
ORDER BY strength DESC, edition
