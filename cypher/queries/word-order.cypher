// Each edition's dominant order of verb and object, adposition and noun, adjective and noun.
// Pairs of words are found in the source, and their counterparts' order is read off the links.
// Each pair of lemmas has one vote, or a few phrases would outweigh the rest. An adjective has one
// for all its nouns, since "all" and "other" go with any. Count is the number of votes, and share
// the order's part of them. Under two thirds, the evidence is `split`.
// An aligner links a preposition with whatever stands before the noun. So each adposition votes
// instead with the word or affix that it predicts best on either side of the noun's counterpart.
// Its own links decide only where the text is too short for that, and the row is then `thin`.
// `mpwa-db typology` has more features, and gives intervals and example verses.
// $source (annotated edition): an edition with parts of speech, and with heads or case
// $target (edition = null): only this edition or language
// $links (links = best): best, aligned, gold, latest or a run's id
// :param {source: 'grc', target: null, links: 'best'}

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
MATCH (source)<-[:FROM]-(segment) WHERE source.annotated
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
WITH segment, runs, COLLECT { MATCH (segment)<-[:IN]-(t) RETURN t ORDER BY t.position } AS tokens
CALL (tokens) {
  CALL (tokens) {
    UNWIND [t IN tokens WHERE t.head >= 0] AS t
    WITH t, tokens[t.head] AS head, split(t.deprel, ':')[0] AS relation
    RETURN CASE
      WHEN relation = 'obj' AND t.upos = 'NOUN' AND head.upos = 'VERB' THEN [head, t]
      WHEN head.upos = 'NOUN' AND [relation, t.upos] IN [['case', 'ADP'], ['amod', 'ADJ']]
        THEN [t, head]
    END AS pair
    UNION ALL
    // Without heads: a word and its one fitting neighbour, looking past determiners.
    WITH tokens WHERE all(t IN tokens WHERE t.head IS NULL)
    WITH [null] + [t IN tokens WHERE coalesce(t.upos, '') <> 'DET'] AS words
    UNWIND [k IN range(1, size(words) - 1) WHERE words[k].upos IN ['VERB', 'ADP', 'ADJ']] AS k
    WITH words[k] AS t, [n IN [words[k - 1], words[k + 1]] WHERE CASE words[k].upos
      WHEN 'VERB' THEN n.upos IN ['NOUN', 'PROPN', 'PRON'] AND 'Case=Acc' IN n.features
        AND (n = words[k + 1] OR coalesce(words[k - 2].upos, '') <> 'ADP')
      WHEN 'ADP' THEN n.upos IN ['NOUN', 'PROPN', 'PRON', 'ADJ']
      ELSE n.upos = 'NOUN' AND all(f IN coalesce(words[k].features, [])
        WHERE NOT f =~ '(Case|Gender|Number)=.*' OR f IN n.features)
    END] AS fitting
    RETURN CASE WHEN size(fitting) = 1 AND fitting[0].upos = 'NOUN' THEN [t, fitting[0]] END AS pair
  }
  RETURN collect(pair) AS found
}
WITH * ORDER BY segment.verse
WITH collect({runs: runs, pairs: found, nouns: [t IN tokens WHERE t.upos = 'NOUN']}) AS verses
CALL (verses) {
  UNWIND verses AS verse
  UNWIND verse.pairs AS pair
  WITH pair[0].upos AS upos,
    [t IN pair[..CASE pair[0].upos WHEN 'ADJ' THEN 1 ELSE 2 END] | coalesce(t.headword, t.word)]
      AS lemmas,
    collect([pair[0], pair[1], verse.runs]) AS uses
  CALL (uses) {
    UNWIND range(0, size(uses) - 1) AS k
    UNWIND [0, 1] AS side
    WITH k, side, uses[k][side] AS x, uses[k][2] AS runs
    MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs AND coalesce(link.core, true)
    WITH k, y.edition AS edition,
      avg(CASE side WHEN 1 THEN y.position END) - avg(CASE side WHEN 0 THEN y.position END) AS gap
    WHERE gap <> 0
    RETURN edition, avg(toInteger(gap > 0)) AS vote
  }
  RETURN edition, upos, avg(vote) AS share, count(*) AS count, upos = 'ADP' AS weak
  UNION ALL
  UNWIND verses AS verse
  UNWIND verse.nouns AS x
  WITH [p IN verse.pairs WHERE p[1] = x AND p[0].upos = 'ADP' |
    coalesce(p[0].headword, p[0].word)][0] AS adposition, collect([x, verse.runs]) AS nouns
  // An even sample is enough: of the nouns of each adposition, and of those that have none.
  WITH *, size(nouns) / CASE WHEN adposition IS NULL THEN 2000 ELSE 300 END + 1 AS step
  WHERE size(nouns) >= 20
  UNWIND range(0, size(nouns) - 1, step) AS k
  WITH adposition, nouns[k][0] AS x, nouns[k][1] AS runs
  MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs AND coalesce(link.core, true)
  WITH y.edition AS edition, adposition, collect(y) AS ys
  WITH edition, collect({adposition: adposition, ys: ys}) AS groups,
    toFloat(sum(CASE WHEN adposition IS NULL THEN size(ys) END)) AS bare
  WHERE bare > 0
  CALL (groups, bare) {
    UNWIND groups AS group
    WITH group.adposition AS adposition, toFloat(size(group.ys)) AS n, group.ys AS ys
    UNWIND ys AS y
    MATCH (y)-[:IN]->(segment)
    WITH adposition, n, y.word AS word, y.position + 2 AS at,
      [null, null] + split(toLower(coalesce(segment.tokenised, segment.text)), ' ') AS words
    UNWIND [[1, 1, words[at - 1]], [1, 2, words[at - 2]], [1, 0, left(word, 2)],
      [0, 1, words[at + 1]], [0, 2, words[at + 2]], [0, 0, right(word, 2)]] AS marker
    WITH adposition, n, marker, count(*) AS a
    WITH marker, sum(CASE WHEN adposition IS NULL THEN a END) AS b,
      collect(CASE WHEN adposition IS NOT NULL AND a > 2 THEN [adposition, a, n] END) AS counts
    WHERE counts <> [] AND marker[2] =~ '.*\\p{L}.*'
    UNWIND counts AS each
    WITH marker[0] AS before, each[0] AS adposition, each[1] AS a, each[2] AS n, b
    WITH *, (a + b) / (n + bare) AS p WHERE a / n > b / bare
    // The log-likelihood ratio. Below 20 it may be chance, among so many candidates.
    WITH adposition, before, max(reduce(g = 0.0, cell IN [[a, n * p], [n - a, n * (1 - p)],
      [b, bare * p], [bare - b, bare * (1 - p)]] |
      g + CASE WHEN cell[0] > 0 THEN 2 * cell[0] * log(cell[0] / cell[1]) ELSE 0 END)) AS ratio
    WHERE ratio > 20
    WITH sum(before * ratio) AS first, sum(ratio) AS both, count(DISTINCT adposition) AS count
    WHERE count > 0
    RETURN first / both AS share, count
  }
  RETURN edition, 'ADP' AS upos, share, count, false AS weak
}
WITH * ORDER BY weak
WITH edition, {
    VERB: ['verb', 'object'], ADP: ['adposition', 'noun'], ADJ: ['adjective', 'noun']
  }[upos] AS parts, collect({share: share, count: count, weak: weak})[0] AS best
MATCH (target:Edition {name: edition})
RETURN edition, target.language AS language, parts[0] + '_' + parts[1] AS feature,
  CASE WHEN best.share > 0.5 THEN parts[0] + '-' + parts[1]
    WHEN best.share < 0.5 THEN parts[1] + '-' + parts[0] ELSE '-' END AS order,
  0.5 + abs(best.share - 0.5) AS share, best.count AS count, best.weak OR best.count < 5 AS thin,
  abs(best.share - 0.5) < 1.0 / 6 AS split
ORDER BY edition, feature DESC
