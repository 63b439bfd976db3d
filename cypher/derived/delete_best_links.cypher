// Deletes the LINK and ATTACHED edges between some tokens of a pair.
// $source, $target: the editions' ids
// $rows: for each two segments their verse's shared id, both editions' own ids, and the positions [i, j]
UNWIND $rows AS row
MATCH (first:Segment {edition_id: $source, verse: row[1]})
MATCH (second:Segment {edition_id: $target, verse: row[2]})
// Asking the other editions' tokens for a property would read them all from disk.
WITH second, COLLECT { MATCH (first)<-[:IN]-(x) RETURN x } AS xs,
  row[3] AS cells, [cell IN row[3] | cell[1]] AS positions
UNWIND [(second)<-[:IN]-(y) WHERE y.position IN positions | y] AS y
UNWIND [(y)-[link:LINK|ATTACHED]-(x)
  WHERE CASE WHEN x IN xs THEN [x.position, y.position] IN cells END | link] AS link
DELETE link
