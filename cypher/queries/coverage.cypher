// How many of an edition's tokens have no link into another edition, and how many have several.
// One row for each direction of each pair, over the verses that the links cover.
// `run` gave the most verses, and `runs` are all that gave some.
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
// :param {source: 'grc', target: 'fin'}
// The command, which is much quicker on a large corpus, also takes:
// $links (links = best): best, aligned, gold, latest or a run's id

MATCH (e:Edition)<-[:FROM]-(segment)-[best:BEST]-(other)-[:FROM]->(f:Edition)
WHERE all(name IN [$source, $target] WHERE coalesce(name IN [e.name, e.language, f.name, f.language], true))
// A span may be linked with several segments, and then counts as one verse with them.
WITH e, f, best.run AS run, segment, collect(other) AS others
WITH *, [(segment)<-[:IN]-(x) |
  COUNT { (x)-[:LINK|ATTACHED]-()-[:IN]->(other) WHERE other IN others }] AS links
WITH e.name AS edition, f.name AS against, run, count(DISTINCT others) AS verses,
  sum(segment.size) AS tokens, sum(size([n IN links WHERE n = 0])) AS none,
  sum(size([n IN links WHERE n > 1])) AS several
ORDER BY verses DESC, run
WITH edition, against, collect(run) AS runs, sum(verses) AS verses, sum(tokens) AS tokens,
  sum(none) AS none, sum(several) AS several
RETURN edition, against, runs[0] AS run, verses, tokens,
  toFloat(none) / tokens AS unaligned, toFloat(several) / tokens AS one_to_many, runs
ORDER BY edition, against
