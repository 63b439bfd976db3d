// How much two editions reorder each other's words: 0 for the same order, 1 for the reverse.
// The distance is Kendall's: of the pairs of core links in a verse, the share that cross.
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
// $links (links = best): best, aligned, gold, latest or a run's id
// $sample (integer = 1000): at most this many verses a pair, evenly spaced
// :param {source: 'grc', target: null, links: 'best', sample: 1000}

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
UNWIND pairs AS pair
CALL (pair) {
  // <pair-verses>
  // Each verse's packed links, from the first of the pair's runs that covers it.
  CALL (pair) {
    UNWIND range(0, size(pair.runs) - 1) AS rank
    WITH rank, pair.runs[rank] AS r
    MATCH ()-[p:PAIRED {run: r.id}]->() WHERE p.verse IS NOT NULL
      AND (r.only IS NULL OR p.verse IN r.only) AND NOT p.verse IN r.outdated
    WITH p.verse AS here, min([rank, p]) AS first
    RETURN first[1] AS paired
  }
  // </pair-verses>
  WITH paired ORDER BY paired.verse
  WITH collect(paired) AS covered
  WITH covered, CASE WHEN size(covered) < $sample THEN size(covered) ELSE $sample END AS wanted
  UNWIND [k IN range(0, wanted - 1) | covered[k * size(covered) / wanted]] AS paired
  // Packed as i * 100000 + j * 10 + kind. Kinds 1, 2 and 4 are not precise; 0 and 9 are attached.
  WITH wanted, [code IN paired.links WHERE NOT code % 10 IN [0, 1, 2, 4, 9] |
    [code / 100000, code / 10 % 10000]] AS links
  UNWIND range(1, size(links) - 1) AS k
  // Two links that share a token are in no order, and their product is 0.
  WITH wanted, links[k][0] AS i, links[k][1] AS j, links[..k] AS earlier
  WITH wanted, [link IN earlier | (link[0] - i) * (link[1] - j)] AS products
  RETURN wanted AS verses, sum(size([p IN products WHERE p < 0])) AS crossed,
    sum(size([p IN products WHERE p <> 0])) AS ordered
}
WITH *, CASE source.name WHEN pair.editions[1] THEN [pair.editions[1], pair.editions[0]]
  ELSE pair.editions END AS names WHERE ordered > 0
MATCH (other:Edition {name: names[1]})
RETURN names[0] AS source, other.name AS edition, other.language AS language,
  toFloat(crossed) / ordered AS distance, verses
ORDER BY distance, source, edition
