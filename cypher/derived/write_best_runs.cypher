// Records where some verses' best links come from, and lists those that had such a record.
// $source, $target: the editions' ids
// $rows: for each verse its shared id, both editions' own ids, and a run's id or null
UNWIND $rows AS row
MATCH (first:Segment {edition_id: $source, verse: row[1]})
MATCH (second:Segment {edition_id: $target, verse: row[2]})
WITH row, first, second, [(second)-[best:BEST]-(first) | best] AS old
FOREACH (best IN old | DELETE best)
FOREACH (run IN [id IN [row[3]] WHERE id IS NOT NULL] | CREATE (first)-[:BEST {run: run}]->(second))
RETURN collect(CASE WHEN old <> [] THEN row[0] END) AS verses
