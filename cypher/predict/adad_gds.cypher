// Adamic-Adar by the Graph Data Science library, for the tokens that have a shared neighbour.
// $first, $second: edition ids
// $rows: {verse, first, second} each: a shared verse id and both editions' own
// $bridges: not used, since the library counts every edition
// Returns each verse's scored cells, packed as i * 100000 + j * 10, plus 8 for a mutual best.
UNWIND $rows AS row
MATCH (a:Segment {edition_id: $first, verse: row.first})
MATCH (b:Segment {edition_id: $second, verse: row.second})
CALL (a, b) {
  MATCH (a)<-[:IN]-(x)-[:ALIGNED]-(z)
  MATCH (b)<-[:IN]-(y)-[:ALIGNED]-(z) USING JOIN ON z
  WITH DISTINCT x, y
  // Without the relationship type, the function would count IN edges too.
  WITH x, y, gds.alpha.linkprediction.adamicAdar(x, y, {relationshipQuery: 'ALIGNED'}) AS total
  WITH x.position AS i, y.position AS j, round(total, 9) AS score
  // Of equal scores, the one nearest the diagonal comes first, then the one at the lower position.
  ORDER BY score DESC, abs((2 * i + 1) * b.size - (2 * j + 1) * a.size), i, j
  WITH collect(i) AS rows, collect(j) AS columns, collect(score) AS scores
  RETURN scores, [k IN range(0, size(scores) - 1) | rows[k] * 100000 + columns[k] * 10 +
    CASE WHEN rows[k] IN rows[..k] OR columns[k] IN columns[..k] THEN 0 ELSE 8 END] AS links
}
RETURN collect(row.verse) AS verses, collect(links) AS links, collect(scores) AS scores
