// Drops a projection, if there is one.
// $graph: its name
CALL gds.graph.drop($graph, false) YIELD graphName
RETURN graphName
