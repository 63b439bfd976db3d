// How much two editions reorder each other's words: 0 for the same order, 1 for the reverse.
// The distance is Kendall's: of the pairs of links in a verse, the share that cross.
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
// $links (links = aligned): aligned, gold, latest or a run's id
// $sample (integer = 1000): at most this many verses a pair, evenly spaced
// :param {source: 'grc', target: null, links: 'aligned', sample: 1000}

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
  MATCH ()-[paired:PAIRED {run: run.id}]->() WHERE paired.verse IS NOT NULL
  WITH paired ORDER BY paired.verse
  WITH collect(paired) AS covered
  WITH covered, CASE WHEN size(covered) < $sample THEN size(covered) ELSE $sample END AS wanted
  UNWIND [k IN range(0, wanted - 1) | covered[k * size(covered) / wanted]] AS paired
  // Packed as i * 100000 + j * 10 + kind. Kinds 1, 2 and 4 are not precise, and make no edge.
  WITH wanted, [code IN paired.links WHERE NOT code % 10 IN [1, 2, 4] |
    [code / 100000, code / 10 % 10000]] AS links
  UNWIND range(1, size(links) - 1) AS k
  // Two links that share a token are in no order, and their product is 0.
  WITH wanted, links[k][0] AS i, links[k][1] AS j, links[..k] AS earlier
  WITH wanted, [link IN earlier | (link[0] - i) * (link[1] - j)] AS products
  RETURN wanted AS verses, sum(size([p IN products WHERE p < 0])) AS crossed,
    sum(size([p IN products WHERE p <> 0])) AS ordered
}
WITH *, CASE source.name WHEN pair[1] THEN reverse(pair) ELSE pair END AS names WHERE ordered > 0
MATCH (other:Edition {name: names[1]})
RETURN names[0] AS source, other.name AS edition, other.language AS language,
  toFloat(crossed) / ordered AS distance, verses
ORDER BY distance, source, edition
