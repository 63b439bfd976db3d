// Creates edges of a word graph.
// $edges: [the element ids of two nodes, a type, properties] each
UNWIND $edges AS given
MATCH (start) WHERE elementId(start) = given[0]
MATCH (end) WHERE elementId(end) = given[1]
CREATE (start)-[edge:$(given[2])]->(end)
SET edge = given[3]
