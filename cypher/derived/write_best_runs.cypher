// Records where some verses' best links come from, and lists those whose record this changes.
// $source, $target: the editions' ids
// $rows: for each two segments their verse's shared id, both editions' own ids, and a run's id or null
UNWIND $rows AS row
MATCH (first:Segment {edition_id: $source, verse: row[1]})
MATCH (second:Segment {edition_id: $target, verse: row[2]})
WITH row, first, second, [id IN [row[3]] WHERE id IS NOT NULL] AS runs,
  [(second)-[best:BEST]-(first) | best] AS old
WITH *, runs = [best IN old | CASE startNode(best) WHEN first THEN best.run END] AS was_right
FOREACH (best IN old | DELETE best)
FOREACH (run IN runs | CREATE (first)-[:BEST {run: run}]->(second))
RETURN collect(CASE WHEN NOT coalesce(was_right, false) THEN row[0] END) AS changed
