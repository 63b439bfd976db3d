// The words and affixes of each edition that go with a feature of the source.
// Tokens with the feature are set against those with another value of it, or else all others.
// A marker is the linked word, its prefix or suffix, or the word before or after it. Its score is
// the phi coefficient; share and other_share say how many links on either side have it.
// $feature (feature): such as Case=Gen, a part of speech, a relation, or a word
// $source (edition): the edition or language that has the feature
// $target (edition = null): only this edition or language
// $links (links = aligned): aligned, gold, latest or a run's id
// $sample (integer = 2000): at most this many tokens on either side, evenly spaced
// $limit (integer = 5): only this many markers an edition
// :param {feature: 'Case=Gen', source: 'grc', target: null, links: 'aligned', sample: 2000, limit: 5}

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
  s = '', c IN split(normalize(toLower($feature), NFD), '') | s + CASE
  WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670\u200b-\u200f]' THEN ''
  WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
  WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
  ELSE toLower(toUpper(c)) END)), ''), $feature) AS word
MATCH (source)<-[:FROM]-(segment)<-[:IN]-(x)
WITH runs, segment, x, word, CASE WHEN source.annotated THEN x END AS tagged
WITH runs, segment, x, CASE
  WHEN word IN [x.word, tagged.headword] OR $feature IN [tagged.upos, tagged.deprel]
    OR $feature IN tagged.features THEN 1
  WHEN NOT $feature CONTAINS '='
    OR any(other IN tagged.features WHERE other STARTS WITH split($feature, '=')[0] + '=') THEN 0
END AS has
WHERE has IS NOT NULL
WITH runs, has, x ORDER BY segment.verse, x.position
WITH runs, has, collect(x) AS xs
WITH runs, has, xs, CASE WHEN size(xs) < $sample THEN size(xs) ELSE $sample END AS wanted
UNWIND [k IN range(0, wanted - 1) | xs[k * size(xs) / wanted]] AS x
MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs
WITH y.edition AS edition, collect([y, has]) AS linked,
  toFloat(sum(has)) AS positives, toFloat(sum(1 - has)) AS negatives
WHERE positives * negatives > 0
CALL (linked, positives, negatives) {
  UNWIND linked AS each
  WITH each[0] AS y, each[1] AS has
  MATCH (y)-[:IN]->(segment)
  WITH has, y.word AS word, y.position AS at,
    [null] + split(toLower(coalesce(segment.tokenised, segment.text)), ' ') AS words
  UNWIND [['word', word], ['word before', words[at]], ['word after', words[at + 2]]]
    + [n IN range(1, 3) WHERE n < size(word) - 1 | ['prefix', left(word, n) + '-']]
    + [n IN range(1, 4) WHERE n < size(word) - 1 | ['suffix', '-' + right(word, n)]] AS marker
  WITH marker[0] AS kind, marker[1] AS marker, sum(has) AS count, sum(1 - has) AS others
  WHERE marker =~ '.*\\p{L}.*' AND count > 1 AND count / positives > others / negatives
  RETURN kind, marker, count, others, (count * negatives - others * positives)
    / sqrt(positives * negatives * (count + others) * (positives + negatives - count - others))
    AS score
  // Of markers that do equally well, a whole word says the most, then the longer affix.
  ORDER BY score DESC, kind <> 'word', size(marker) DESC, kind, marker LIMIT $limit
}
MATCH (target:Edition {name: edition})
RETURN edition, target.language AS language, kind, marker, score, count,
  count / positives AS share, others / negatives AS other_share
ORDER BY edition, score DESC, kind <> 'word', size(marker) DESC, kind, marker
