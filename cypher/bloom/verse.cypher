// verse $reference
// A verse's words in every edition, with their best links.
// $reference (verse): such as John 3:16, or a shared id
// :param {reference: 'John 3:16'}

MATCH (verse:Verse) WHERE verse.id = $reference OR verse.reference = $reference
MATCH place = (verse)<-[:OF]-(segment)<-[:IN]-(x) WHERE EXISTS { (segment)-[:FROM]->(:Edition) }
UNWIND [place] + [path = (x)-[:LINK|ATTACHED]->() | path] AS path
RETURN path LIMIT 10000
