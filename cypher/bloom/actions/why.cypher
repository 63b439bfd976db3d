// Why this link
// $relationships: the element ids of the selected links

MATCH (x)-[link]->(y) WHERE elementId(link) IN $relationships
MATCH (x)-[:IN]->()-[best:BEST]-()<-[:IN]-(y), (run:Run {id: best.run})
// The words of the run's bridges that are linked with either end.
UNWIND [x, y] AS end
MATCH path = (end)-[:LINK]-(z) WHERE z.edition IN run.bridges
RETURN path
