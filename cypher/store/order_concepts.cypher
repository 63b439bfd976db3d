// A run's concepts by their first token, an order that every copy of the store shares.
// $run: its id
MATCH (concept:Concept {run: $run})
OPTIONAL MATCH (concept)<-[:MEANS]-(token)-[:IN]->(segment)
WITH concept, min([segment.verse, segment.edition, token.position]) AS first ORDER BY first
RETURN collect(elementId(concept)) AS ids
