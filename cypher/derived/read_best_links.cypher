// A pair's LINK and ATTACHED edges in some verses: [i, j, type, or '' if it leads to the source].
// $source, $target: the editions' ids
// $rows: for each two segments their verse's shared id, their own ids, and where they start in it
UNWIND $rows AS row
MATCH (first:Segment {edition_id: $source, verse: row[1]})
MATCH (second:Segment {edition_id: $target, verse: row[2]})
WITH row, second, COLLECT { MATCH (first)<-[:IN]-(x) RETURN x } AS xs
RETURN row[0] AS verse, COLLECT {
  MATCH (second)<-[:IN]-(y)-[link:LINK|ATTACHED]-(x) WHERE x IN xs
  RETURN [row[3] + x.position, row[4] + y.position,
    CASE startNode(link) WHEN x THEN type(link) ELSE '' END]
} AS edges
