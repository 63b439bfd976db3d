// Those of some verses in which an alignment has packed links, and no edges made from them.
// $run: its id; $verses: shared ids
MATCH (first)-[paired:PAIRED {run: $run}]->(second) WHERE paired.verse IN $verses
  AND NOT EXISTS { (second)<-[:IN]-()<-[:ALIGNED {run: $run}]-() }
RETURN collect(paired.verse) AS verses
