// How much two editions reorder each other's words: 0 for the same order, 1 for the reverse.
// The distance is Kendall's: of the pairs of core links in a verse, the share that cross.
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
// $sample (integer = 1000): at most this many verses a pair, evenly spaced
// :param {source: 'grc', target: 'fin', sample: 1000}
// The command, which is much quicker on a large corpus, also takes:
// $links (links = best): best, aligned, gold, latest or a run's id

MATCH (e:Edition)<-[:FROM]-(a)-[:BEST]-(b)-[:FROM]->(f:Edition), (a)-[:OF]->(verse)
WHERE coalesce($source IN [e.name, e.language], e.name < f.name)
  AND coalesce($target IN [e.name, e.language, f.name, f.language], true)
WITH * ORDER BY verse.id
WITH e, f, collect([a, b]) AS covered
WITH *, CASE WHEN size(covered) < $sample THEN size(covered) ELSE $sample END AS verses
UNWIND [k IN range(0, verses - 1) | covered[k * size(covered) / verses]] AS segments
WITH e, f, verses, segments[0] AS a, segments[1] AS b
WITH e, f, verses, [(a)<-[:IN]-(x)-[:LINK]-(y)-[:IN]->(b) | [x.position, y.position]] AS links
UNWIND range(1, size(links) - 1) AS k
// Two links that share a token are in no order, and their product is 0.
UNWIND [link IN links[..k] | (link[0] - links[k][0]) * (link[1] - links[k][1])] AS product
WITH e, f, verses, product WHERE product <> 0
RETURN e.name AS source, f.name AS edition, f.language AS language,
  toFloat(count(CASE WHEN product < 0 THEN 1 END)) / count(*) AS distance, verses
ORDER BY distance, source, edition
