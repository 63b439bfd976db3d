// How many of an edition's tokens have no link into another edition, and how many have several.
// One row for each direction of each pair, over the verses that the links cover.
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
// $links (links = aligned): aligned, gold, latest or a run's id
// :param {source: 'grc', target: null, links: 'aligned'}

// A language code means its default edition.
WITH COLLECT {
  MATCH (e:Edition) WHERE e.name = $source OR e.language = $source
  RETURN e ORDER BY e.name <> $source, NOT e.preferred, e.rank
}[0] AS source, COLLECT {
  MATCH (e:Edition) WHERE e.name = $target OR e.language = $target
  RETURN e ORDER BY e.name <> $target, NOT e.preferred, e.rank
}[0] AS target
// Each pair's newest finished run of the chosen kind.
MATCH (run:Run {status: 'finished'})
WHERE ($source IS NULL OR source.name IN run.editions)
  AND ($target IS NULL OR target.name IN run.editions)
  AND $links IN [run.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[run.kind]]
WITH source, run, COLLECT { UNWIND run.editions AS name RETURN name ORDER BY name } AS pair
ORDER BY toInteger(substring(run.id, 1)) DESC
WITH source, pair, collect(run)[0] AS run
CALL (run) {
  MATCH (a)-[paired:PAIRED {run: run.id}]->(b) WHERE paired.verse IS NOT NULL
  // Packed as i * 100000 + j * 10 + kind. Kinds 1, 2 and 4 are not precise, and make no edge.
  WITH a, b, [code IN paired.links WHERE NOT code % 10 IN [1, 2, 4]] AS codes
  UNWIND [[a, b, [code IN codes | code / 100000]],
    [b, a, [code IN codes | code / 10 % 10000]]] AS side
  WITH side[0] AS segment, side[1] AS other, side[2] AS ends
  WITH segment, other, ends, reduce(again = [], k IN range(1, size(ends) - 1) |
    CASE WHEN ends[k] IN ends[..k] THEN again + ends[k] ELSE again END) AS repeats
  RETURN segment.edition AS edition, other.edition AS against, count(*) AS verses,
    sum(segment.size) AS tokens, sum(size(ends) - size(repeats)) AS linked,
    sum(size([k IN range(0, size(repeats) - 1) WHERE NOT repeats[k] IN repeats[..k]])) AS several
}
RETURN edition, against, run.id AS run, verses, tokens,
  1 - toFloat(linked) / tokens AS unaligned, toFloat(several) / tokens AS one_to_many
ORDER BY edition, against
