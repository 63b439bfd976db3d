// This word in the other editions
// $nodes: the element ids of the selected tokens

MATCH path = (x:Token)-[:LINK|ATTACHED]-() WHERE elementId(x) IN $nodes
RETURN path
