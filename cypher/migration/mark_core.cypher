// Marks a prediction's edges as core, which format 1 did not tell from attached.
// $run: its id; $verses: shared ids
MATCH (first)-[paired:PAIRED {run: $run}]->() WHERE paired.verse IN $verses
MATCH (first)<-[:IN]-()-[link:PREDICTED]->() WHERE link.run = $run AND link.core IS NULL
SET link.core = true
