// Some derived edges that belong to no pair with best links, or join tokens of verses without them.
// $pairs: for each edition's name, true for those that it has best links with; $limit: how many
CALL () {
  MATCH (first:Segment)
  WITH first, [(first)-[:BEST]-(second) | second] AS linked
  MATCH (first)<-[:IN]-()-[edge:LINK|ATTACHED]->(y)
  WHERE NOT coalesce([(y)-[:IN]->(second) | second][0] IN linked, false)
  RETURN edge
  UNION ALL
  MATCH (first:Segment)-[edge:BEST]->(second)
  WHERE $pairs[first.edition][second.edition] IS NULL
  RETURN edge
  UNION ALL
  MATCH (first:Lexeme)-[edge:RENDERED_AS]->(second)
  WHERE first.edition IS NOT NULL AND $pairs[first.edition][coalesce(second.edition, '')] IS NULL
  RETURN edge
  UNION ALL
  MATCH (:Language {mpwa: true})-[edge:HAS|UNDECIDED]->(:Feature {mpwa: true})
  WHERE $pairs[coalesce(edge.source, '')][coalesce(edge.edition, '')] IS NULL
  RETURN edge
}
RETURN type(edge) AS type, elementId(edge) AS id LIMIT $limit
