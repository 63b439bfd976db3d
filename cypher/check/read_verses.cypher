// All the links that start in some verses, both packed and as edges: one row a verse.
// $verses: shared ids
MATCH (verse:Verse) WHERE verse.id IN $verses
WITH verse,
  COLLECT { MATCH (verse)<-[:OF]-(s)-[:FROM]->(:Edition) RETURN DISTINCT s } AS segments
CALL (segments) {
  UNWIND segments AS segment
  MATCH (segment)<-[:IN]-(x)-[link:ALIGNED|PREDICTED|GOLD]->(y)
  WITH link.run AS run, type(link) AS type, collect([
    elementId(x), elementId(y), link.weight, link.score, link.added, link.core, link.sure
  ]) AS edges
  RETURN collect([coalesce(toStringOrNull(run), ''), type, edges]) AS edges
}
RETURN verse.id AS verse, edges,
  [s IN segments | [s.edition, s.size,
    COLLECT { MATCH (s)<-[:IN]-(token) RETURN elementId(token) ORDER BY token.position }]] AS segments,
  COLLECT {
    UNWIND segments AS first
    MATCH (first)-[paired:PAIRED]->(second)
    RETURN [
      elementId(paired), coalesce(toStringOrNull(paired.run), ''), paired.verse, first.edition,
      CASE WHEN second IN segments OR paired.shift IS NOT NULL THEN second.edition END,
      paired.links, paired.weights, paired.shift,
      CASE WHEN NOT second IN segments
        THEN COLLECT { MATCH (second)<-[:IN]-(y) RETURN elementId(y) ORDER BY y.position } END
    ]
  } AS packed
