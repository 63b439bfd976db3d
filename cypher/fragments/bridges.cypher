// The paths that show why two tokens are linked.
// Needs `x` and `y`. Adds `bridges`, a list of paths.

// The bridge words that are aligned with both. A hub's link has no edge to draw, so the path ends there.
CALL (x, y) {
  WITH COLLECT { MATCH (r:Run {status: 'finished'}) RETURN r.id } AS finished
  RETURN [path = (x)-[a:ALIGNED]-()-[b:ALIGNED]-(y)
    WHERE a.run IN finished AND b.run IN finished | path] + COLLECT {
    UNWIND [[x, y], [y, x]] AS ends
    WITH ends[0] AS near, ends[1] AS far
    MATCH path = (near)-[a:ALIGNED]-(z) WHERE a.run IN finished AND NOT EXISTS { (z)-[:ALIGNED]-(far) }
    MATCH (z)-[:IN]->(hub)-[p:PAIRED]-()<-[:IN]-(far) WHERE p.run IN finished
      AND CASE startNode(p) WHEN hub THEN z.position * 100000 + far.position * 10
        ELSE far.position * 100000 + z.position * 10 END + 3 IN p.links
    RETURN path
  } AS bridges
}
