// This word's verse
// $nodes: the element ids of the selected tokens

MATCH (x:Token)-[:IN]->(segment) WHERE elementId(x) IN $nodes
MATCH path = ()-[:IN]->(segment)-[:OF]->()
RETURN path
