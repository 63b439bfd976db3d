// Makes edges between tokens from packed links: i * 100000 + j * 10 + kind.
// $parts: {run, edges, rows, reversed} each: a run's id, for each kind {type, properties, weight} or
// null, [shared id, only these links or null] for each verse, and whether edges point to the first
UNWIND $parts AS part
UNWIND part.rows AS row
MATCH (first)-[paired:PAIRED {run: part.run, verse: row[0]}]->(second)
WITH part.edges AS edges, part.reversed AS reversed,
  CASE WHEN row[1] IS NULL OR paired.shift IS NULL THEN coalesce(row[1], paired.links)
    ELSE [link IN paired.links WHERE link + paired.shift IN row[1]] END AS links,
  paired.weights AS weights,
  COLLECT { MATCH (first)<-[:IN]-(x) RETURN x ORDER BY x.position } AS xs,
  COLLECT { MATCH (second)<-[:IN]-(y) RETURN y ORDER BY y.position } AS ys
UNWIND range(0, size(links) - 1) AS k
WITH edges[links[k] % 10] AS edge, reversed, coalesce(weights[k], 1.0) AS weight,
  xs[links[k] / 100000] AS x, ys[links[k] / 10 % 10000] AS y
WHERE edge IS NOT NULL AND x IS NOT NULL AND y IS NOT NULL
WITH edge, weight, CASE WHEN reversed THEN y ELSE x END AS from, CASE WHEN reversed THEN x ELSE y END AS to
CREATE (from)-[link:$(edge.type)]->(to)
SET link = edge.properties
WITH link, edge, weight WHERE edge.weight IS NOT NULL
SET link[edge.weight] = weight
