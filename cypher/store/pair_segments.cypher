// Writes packed links between segments.
// $parts: {run, first, second, rows} each: a run's id, two edition ids, and for each two segments
// [the verse's shared id, the first's own id, the second's, links, weights, shift or null]
UNWIND $parts AS part
UNWIND part.rows AS row
MATCH (first:Segment {edition_id: part.first, verse: row[1]})
MATCH (second:Segment {edition_id: part.second, verse: row[2]})
CREATE (first)-[:PAIRED {
  run: part.run, verse: row[0], links: row[3], weights: row[4], shift: row[5]
}]->(second)
