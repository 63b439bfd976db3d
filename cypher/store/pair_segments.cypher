// Writes a run's packed links between two editions' segments.
// $run: its id; $first, $second: edition ids; $rows: {verse, first, second, links, weights} each
UNWIND $rows AS row
MATCH (first:Segment {edition_id: $first, verse: row.first})
MATCH (second:Segment {edition_id: $second, verse: row.second})
CREATE (first)-[:PAIRED {run: $run, verse: row.verse, links: row.links, weights: row.weights}]->(second)
