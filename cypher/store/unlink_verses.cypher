// Deletes a run's links in the given verses.
// $run: its id; $verses: shared ids
MATCH (first)-[paired:PAIRED {run: $run}]->() WHERE paired.verse IN $verses
OPTIONAL MATCH (first)<-[:IN]-()-[link:ALIGNED|PREDICTED|GOLD {run: $run}]->()
DELETE link, paired
