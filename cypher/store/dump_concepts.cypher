// Some concepts, each with all its properties and tokens.
// $ids: their element ids
UNWIND range(0, size($ids) - 1) AS at
MATCH (concept:Concept) WHERE elementId(concept) = $ids[at]
RETURN properties(concept) AS properties, COLLECT {
  MATCH (concept)<-[means:MEANS]-(token)-[:IN]->(segment)
  RETURN [segment.edition, segment.verse, token.position, properties(means)]
  ORDER BY segment.edition, segment.verse, token.position
} AS members
ORDER BY at
