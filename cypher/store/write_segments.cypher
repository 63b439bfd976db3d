// Writes segments of a hidden edition, with their tokens.
// $edition: its id; $rows: {segment, shared, reference, forms, words, bounds} each
MATCH (edition:HiddenEdition {id: $edition})
WITH edition, edition.name AS name
UNWIND $rows AS row
MERGE (verse:Verse {id: row.shared}) ON CREATE SET verse.reference = row.reference
CREATE (verse)<-[:OF]-(segment:Segment)-[:FROM]->(edition)
SET segment = row.segment
WITH name, segment, row.forms AS forms, row.words AS words, row.bounds AS bounds
UNWIND range(0, size(forms) - 1) AS position
CREATE (:Token {
  form: forms[position], word: words[position], position: position, edition: name,
  start: bounds[2 * position], end: bounds[2 * position + 1]
})-[:IN]->(segment)
RETURN count(*) AS written
