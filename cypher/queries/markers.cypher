// The words and affixes of each edition that go with a feature of the source.
// Tokens with the feature are set against those with another value of it, or else all others.
// A marker is the linked word, its prefix or suffix, or the word before or after it. Its score is
// the phi coefficient; share and other_share say how many links on either side have it. An affix
// is listed once, in its best length: -lle, and not also -le and -e.
// $feature (feature): such as Case=Gen or Tense=Past|Mood=Ind, a part of speech, a relation, a word
// $source (edition): the edition or language that has the feature
// $target (edition = null): only this edition or language
// $links (links = best): best, aligned, gold, latest or a run's id
// $sample (integer = 2000): at most this many tokens on either side, evenly spaced
// $limit (integer = 5): only this many markers an edition
// :param {feature: 'Case=Gen', source: 'grc', target: null, links: 'best', sample: 2000, limit: 5}

// <pairs>
// A language code means its default edition.
WITH *, COLLECT {
  MATCH (e:Edition) WHERE e.name = $source OR e.language = $source
  RETURN e ORDER BY e.name <> $source, NOT e.preferred, e.rank
}[0] AS source
// A language code means its default edition.
WITH *, COLLECT {
  MATCH (e:Edition) WHERE e.name = $target OR e.language = $target
  RETURN e ORDER BY e.name <> $target, NOT e.preferred, e.rank
}[0] AS target
// Each pair's finished runs, the best first: by rank, and then from the newest.
CALL () {
  MATCH (r:Run {status: 'finished'})
  WHERE $links IN [r.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[r.kind]]
    OR $links = 'best' AND (r.kind IN ['alignment', 'prediction'] AND NOT r.stale OR r.corrected <> [])
  WITH r ORDER BY CASE $links WHEN 'best' THEN r.rank END, toInteger(substring(r.id, 1)) DESC
  WITH CASE WHEN r.editions[0] < r.editions[1] THEN r.editions
      ELSE [r.editions[1], r.editions[0]] END AS two,
    collect({id: r.id, packed: r.packed,
      only: CASE WHEN $links = 'best' AND r.kind = 'gold' THEN r.corrected END,
      outdated: CASE WHEN $links = 'best' AND r.kind <> 'gold' THEN r.changed ELSE [] END}) AS inOrder
  RETURN collect({editions: two, runs: CASE $links WHEN 'best' THEN inOrder ELSE inOrder[..1] END,
    usual: [r IN inOrder[..1] WHERE r.only IS NULL AND r.outdated = [] AND NOT r.packed | r.id][0]})
    AS ranked
}
WITH *, [p IN ranked WHERE ($source IS NULL OR source.name IN p.editions)
  AND ($target IS NULL OR target.name IN p.editions) |
  p {.*, edition: [name IN p.editions WHERE name <> source.name][0]}] AS pairs
// </pairs>
WITH *, $feature AS typed
// <fold>
// Folded as the stored words are: no pointing, no Greek accents, no case, nothing invisible.
WITH *, coalesce(nullIf(normalize(reduce(
  s = '', c IN split(normalize(toLower(typed), NFD), '') | s + CASE
  WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670]' THEN ''
  WHEN c =~ '[\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]' THEN ''
  WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
  WHEN right(s, 1) + c = 'i\u0307' THEN ''
  WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
  ELSE toLower(toUpper(c)) END)), ''), typed) AS folded
// </fold>
WITH source, pairs, folded, split($feature, '|') AS wanted, $feature =~ '\\w+=.*' AS inflects
MATCH (source)<-[:FROM]-(segment)<-[:IN]-(x)
WITH *, CASE WHEN source.annotated THEN x END AS tagged
WITH pairs, segment, x, CASE WHEN inflects THEN tagged.lemma END AS lemma, CASE
  WHEN folded IN [x.word, tagged.headword] OR $feature IN [tagged.upos, tagged.deprel]
    OR all(each IN wanted WHERE each IN tagged.features) THEN 1
  // Of several features, the first is contrasted and the others must hold on both sides.
  WHEN NOT inflects OR all(each IN wanted[1..] WHERE each IN tagged.features)
    AND any(other IN tagged.features WHERE other STARTS WITH split($feature, '=')[0] + '=') THEN 0
END AS has
WHERE has IS NOT NULL
WITH * ORDER BY segment.verse, x.position
// No lemma may fill the sample, or "said" would be the marker of the past.
WITH pairs, has, lemma, collect(x) AS xs
WITH *, CASE WHEN lemma IS NULL OR size(xs) < 40 THEN size(xs) ELSE 40 END AS kept ORDER BY lemma
UNWIND [k IN range(0, kept - 1) | xs[k * size(xs) / kept]] AS x
WITH pairs, has, collect(x) AS xs
WITH *, CASE WHEN size(xs) < $sample THEN size(xs) ELSE $sample END AS kept
UNWIND [k IN range(0, kept - 1) | xs[k * size(xs) / kept]] AS x
MATCH (x)-[:IN]->(segment)
// <verse-runs>
// In each pair, the first run that covers this verse. A packed run has no edges to follow.
CALL (segment, pairs) {
  WITH [(segment)-[paired:PAIRED]-() | paired.run] AS covering,
    [(segment)-[:OF]->(shared) | shared.id][0] AS here
  RETURN [p IN pairs | CASE WHEN p.usual IN covering THEN p.usual
    ELSE [r IN p.runs WHERE r.id IN covering AND NOT r.packed
      AND (r.only IS NULL OR here IN r.only) AND NOT here IN r.outdated | r.id][0] END] AS runs
}
// </verse-runs>
MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs AND coalesce(link.core, true)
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
    + [n IN range(1, 3) WHERE n < size(word) - 1 | ['prefix', left(word, n)]]
    + [n IN range(1, 4) WHERE n < size(word) - 1 | ['suffix', right(word, n)]] AS marker
  WITH marker[0] AS kind, marker[1] AS letters, sum(has) AS count, sum(1 - has) AS others
  WHERE letters =~ '.*\\p{L}.*' AND count > 1 AND count / positives > others / negatives
  WITH *, (count * negatives - others * positives)
    / sqrt(positives * negatives * (count + others) * (positives + negatives - count - others))
    AS score
  // Of markers that do equally well, a whole word says the most, then the longer affix.
  ORDER BY score DESC, kind <> 'word', size(letters) DESC, kind, letters LIMIT 40 * $limit
  WITH collect({kind: kind, letters: letters, score: score, count: count, others: others}) AS found
  // A marker is dropped if it is part of a better one, or a better one is part of it.
  RETURN reduce(kept = [], m IN found | CASE WHEN any(k IN kept WHERE
    any(two IN [[k, m], [m, k]] WHERE two[0].kind IN ['word', two[1].kind] AND CASE two[1].kind
      WHEN 'prefix' THEN two[0].letters STARTS WITH two[1].letters
      WHEN 'suffix' THEN two[0].letters ENDS WITH two[1].letters END
      // One word in -ed, if it is a small part of them, does not make -ed needless.
      AND (k.kind <> 'word' OR 2 * k.count > m.count))
  ) THEN kept ELSE kept + m END)[..$limit] AS markers
}
UNWIND markers AS m
MATCH (target:Edition {name: edition})
RETURN edition, target.language AS language, m.kind AS kind, CASE m.kind
    WHEN 'prefix' THEN m.letters + '-' WHEN 'suffix' THEN '-' + m.letters ELSE m.letters
  END AS marker, m.score AS score, m.count AS count, m.count / positives AS share,
  m.others / negatives AS other_share
ORDER BY edition, score DESC, kind <> 'word', size(marker) DESC, kind, marker
