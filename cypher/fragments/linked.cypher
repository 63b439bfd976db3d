// The tokens that some tokens of one segment are linked with.
// Needs `segment`, `xs`, `pairs`, and `attached`: whether links that are not core count.
// Adds `ys`, and `covered`: the names of the editions whose links cover this verse.

CALL (segment, xs, pairs) {
  // <verse-runs>
  // </verse-runs>
  RETURN [k IN range(0, size(runs) - 1) WHERE runs[k] IS NOT NULL | pairs[k].edition] AS covered,
    COLLECT {
      UNWIND xs AS x
      MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y)
      WHERE link.run IN runs AND (attached OR coalesce(link.core, true))
      RETURN DISTINCT y
    } AS ys
}
