// In every edition, the segments that hold any of some verses, in the order of loading.
// $first, $last: shared ids; $earliest: the id from which on a span may reach into them
MATCH (verse:Verse) WHERE $earliest <= verse.id <= $last
MATCH (verse)<-[:OF]-(segment)
WHERE verse.id >= $first OR toInteger(left(verse.id, 8)) + toInteger(left(segment.through, 8))
  - toInteger(left(segment.verse, 8)) >= toInteger(left($first, 8))
MATCH (segment)-[:FROM]->(owner:Edition)
WITH * ORDER BY owner.rank, verse.id
RETURN owner.name AS edition, segment.verse AS verse,
  [segment.text, segment.tokenised, segment.through, segment.markup, segment.bounds] AS segment
