// Those of some verses in which an alignment has packed links, and no edges made from them.
// $run: its id; $verses: shared ids
MATCH (first)-[paired:PAIRED {run: $run}]->(second) WHERE paired.verse IN $verses
WITH paired.verse AS verse,
  collect(EXISTS { (second)<-[:IN]-()<-[:ALIGNED {run: $run}]-() }) AS linked
WHERE NOT true IN linked
RETURN collect(verse) AS verses
