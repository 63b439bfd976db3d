// Deletes a run's links in the given verses. Where they were the best, those are no longer the run's.
// $run: its id; $verses: shared ids
MATCH (first)-[paired:PAIRED {run: $run}]->(second) WHERE paired.verse IN $verses
CALL (first, second) {
  MATCH (first)-[best:BEST {run: $run}]-(second)
  REMOVE best.run
}
OPTIONAL MATCH (first)<-[:IN]-()-[link:ALIGNED|PREDICTED|GOLD {run: $run}]->()
DELETE link, paired
