// Makes GOLD edges from packed links.
// $runs: their runs' ids; $verses: shared ids
MATCH (first)-[paired:PAIRED]->(second) WHERE paired.run IN $runs AND paired.verse IN $verses
WITH paired.run AS run, paired.links AS links,
  COLLECT { MATCH (first)<-[:IN]-(x) RETURN x ORDER BY x.position } AS xs,
  COLLECT { MATCH (second)<-[:IN]-(y) RETURN y ORDER BY y.position } AS ys
UNWIND range(0, size(links) - 1) AS k
WITH xs[links[k] / 100000] AS x, ys[links[k] / 10 % 10000] AS y, links[k] % 10 = 5 AS sure, run
CREATE (x)-[:GOLD {sure: sure, run: run}]->(y)
