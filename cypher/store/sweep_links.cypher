// Deletes a run's links in some of its verses.
// $run: its id; $batch: how many verses
MATCH (first)-[paired:PAIRED {run: $run}]->() WHERE paired.verse IS NOT NULL
WITH first, paired LIMIT $batch
CALL (first) {
  MATCH (first)<-[:IN]-()-[link:ALIGNED|PREDICTED|GOLD {run: $run}]->()
  DELETE link
}
DELETE paired
RETURN count(*) AS swept
