// How many of an edition's tokens have no link into another edition, and how many have several.
// One row for each direction of each pair, over the verses that the links cover.
// `run` gave the most verses, and `runs` are all that gave some.
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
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
  // Packed as i * 100000 + j * 10 + kind. Kinds 1, 2 and 4 are not precise, and make no edge.
  WITH paired.run AS run, startNode(paired) AS a, endNode(paired) AS b,
    [code IN paired.links WHERE NOT code % 10 IN [1, 2, 4]] AS codes
  UNWIND [[a, b, [code IN codes | code / 100000]],
    [b, a, [code IN codes | code / 10 % 10000]]] AS side
  WITH run, side[0] AS segment, side[1] AS other, side[2] AS ends
  WITH run, segment, other, ends, reduce(again = [], k IN range(1, size(ends) - 1) |
    CASE WHEN ends[k] IN ends[..k] THEN again + ends[k] ELSE again END) AS repeats
  WITH run, segment.edition AS edition, other.edition AS against, count(*) AS verses,
    sum(segment.size) AS tokens, sum(size(ends) - size(repeats)) AS linked,
    sum(size([k IN range(0, size(repeats) - 1) WHERE NOT repeats[k] IN repeats[..k]])) AS several
  ORDER BY verses DESC, run
  RETURN edition, against, collect(run) AS runs, sum(verses) AS verses, sum(tokens) AS tokens,
    sum(linked) AS linked, sum(several) AS several
}
RETURN edition, against, runs[0] AS run, verses, tokens,
  1 - toFloat(linked) / tokens AS unaligned, toFloat(several) / tokens AS one_to_many, runs
ORDER BY edition, against
