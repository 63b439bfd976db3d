// Makes PREDICTED edges from packed links.
// $runs: their runs' ids; $verses: shared ids; $method: their method
MATCH (first)-[paired:PAIRED]->(second) WHERE paired.run IN $runs AND paired.verse IN $verses
WITH paired.run AS run, paired.links AS links, paired.weights AS weights,
  COLLECT { MATCH (first)<-[:IN]-(x) RETURN x ORDER BY x.position } AS xs,
  COLLECT { MATCH (second)<-[:IN]-(y) RETURN y ORDER BY y.position } AS ys
UNWIND range(0, size(links) - 1) AS k
WITH xs[links[k] / 100000] AS x, ys[links[k] / 10 % 10000] AS y, coalesce(weights[k], 1.0) AS score,
  links[k] % 10 AS kind, run
CREATE (x)-[:PREDICTED {score: score, method: $method, run: run, added: kind >= 8, core: 7 <= kind <= 8}]->(y)
