// Projects a verse's tokens and precise links for GDS, and names the runs that made the links.
// $graph: the projection's name; $verse: a shared id; $runs: the ids of the finished alignments
MATCH (verse:Verse {id: $verse})<-[:OF]-()<-[:IN]-(x)-[link:ALIGNED]->(y)
WHERE link.run IN $runs AND EXISTS { (y)-[:IN]->()-[:OF]->(verse) }
// Louvain's result depends on the order of the nodes.
WITH x, y, link ORDER BY x.edition, x.position, y.edition, y.position
WITH collect(DISTINCT link.run) AS runs, gds.graph.project(
  $graph, x, y, {relationshipProperties: {weight: link.weight}},
  {undirectedRelationshipTypes: ['*'], readConcurrency: 1}
) AS projection
RETURN runs, projection.nodeCount AS tokens
