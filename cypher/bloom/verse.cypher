// verse $reference
// A verse's words in every edition, with their links.
// $reference (verse): such as John 3:16, or a shared id
// :param {reference: 'John 3:16'}

WITH COLLECT { MATCH (run:Run {status: 'finished'}) RETURN run.id } AS runs
MATCH (verse:Verse) WHERE verse.id = $reference OR verse.reference = $reference
MATCH place = (verse)<-[:OF]-(segment)<-[:IN]-(x) WHERE EXISTS { (segment)-[:FROM]->(:Edition) }
UNWIND [place] +
  [path = (x)-[link:ALIGNED|PREDICTED|GOLD]->() WHERE link.run IN runs | path] AS path
RETURN path LIMIT 10000
