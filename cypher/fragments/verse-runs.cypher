// The runs whose edges count in one verse. Use it once a segment, not once a link.
// Needs `segment` and `pairs`. Adds `runs`: for each of the pairs in turn, a run's id or null.

// In each pair, the first run that covers this verse. A packed run has no edges to follow.
CALL (segment, pairs) {
  WITH [(segment)-[paired:PAIRED]-() | paired.run] AS covering,
    [(segment)-[:OF]->(shared) | shared.id][0] AS here
  RETURN [p IN pairs | CASE WHEN p.usual IN covering THEN p.usual
    ELSE [r IN p.runs WHERE r.id IN covering AND NOT r.packed
      AND (r.only IS NULL OR here IN r.only) AND NOT here IN r.outdated | r.id][0] END] AS runs
}
