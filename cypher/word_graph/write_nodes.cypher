// Creates nodes of a word graph, and returns their element ids in order.
// $nodes: [label, properties] each
UNWIND $nodes AS given
CREATE (node:$(given[0]))
SET node = given[1]
RETURN collect(elementId(node)) AS ids
