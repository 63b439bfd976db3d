// Creates RENDERED_AS edges, unless a commit that seemed lost has done so.
// $rows: the element ids of two words and then the properties, as read_renderings has them
WITH $rows[0] AS first WHERE NOT EXISTS {
  MATCH (a)-[:RENDERED_AS]->(b) WHERE elementId(a) = first[0] AND elementId(b) = first[1]
}
UNWIND $rows AS row
MATCH (source) WHERE elementId(source) = row[0]
MATCH (target) WHERE elementId(target) = row[1]
CREATE (source)-[:RENDERED_AS {count: row[2], share: row[3], occurrences: row[4],
  reverse_share: row[5], linked: row[6], phrase: row[7], reverse_phrase: row[8]}]->(target)
