// Deletes some segments of a hidden edition, their tokens, and the verses left empty.
// $edition: its id; $batch: how many
MATCH (:HiddenEdition {id: $edition})<-[:FROM]-(segment)
WITH segment LIMIT $batch
CALL (segment) {
  MATCH (segment)<-[:IN]-(token)
  DETACH DELETE token
}
WITH segment, [(segment)-[:OF]->(verse) | verse] AS verses
DETACH DELETE segment
WITH verses
CALL (verses) {
  UNWIND verses AS verse
  WITH verse WHERE NOT EXISTS { (verse)--() }
  DELETE verse
}
RETURN count(*) AS swept
