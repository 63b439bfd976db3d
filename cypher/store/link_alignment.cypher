// Makes ALIGNED edges from packed links.
// $runs: their runs' ids; $verses: shared ids
MATCH (first)-[paired:PAIRED]->() WHERE paired.run IN $runs AND paired.verse IN $verses
WITH first, collect(paired) AS pairings
WITH pairings, COLLECT { MATCH (first)<-[:IN]-(x) RETURN x ORDER BY x.position } AS xs
UNWIND pairings AS paired
WITH xs, endNode(paired) AS second, paired.run AS run, paired.links AS links, paired.weights AS weights
WITH xs, run, links, weights,
  COLLECT { MATCH (second)<-[:IN]-(y) RETURN y ORDER BY y.position } AS ys
UNWIND [k IN range(0, size(links) - 1) WHERE links[k] % 10 = 3] AS k
WITH xs[links[k] / 100000] AS x, ys[links[k] / 10 % 10000] AS y, coalesce(weights[k], 1.0) AS weight, run
CREATE (x)-[:ALIGNED {weight: weight, run: run}]->(y)
