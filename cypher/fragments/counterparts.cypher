// What an occurrence corresponds to in the targets.
// Needs `segment`, `xs`, `attached`, and what `routes` adds. Adds `ys`, `covered` (the names of the
// editions whose links cover this verse) and `indirect` (those of them reached by way of `via`).

CALL (target, via, pairs, onward, segment, xs) {
  // <linked covered=near ys=nearYs>
  // </linked>
  // An edition with no links of its own in this verse answers through the counterparts in `via`.
  OPTIONAL CALL (via, onward, segment, near, nearYs) {
    WITH segment WHERE via.name IN near
    MATCH (segment)-[:OF]->()<-[:OF]-(middle) WHERE middle.edition_id = via.id
    WITH middle, [y IN nearYs WHERE y.edition = via.name] AS middleXs,
      [p IN onward WHERE NOT p.edition IN near] AS lacking
    // <linked segment=middle xs=middleXs pairs=lacking covered=far ys=farYs>
    // </linked>
    RETURN far, farYs
  }
  RETURN coalesce(far, []) AS indirect,
    [name IN near WHERE target IS NULL OR name = target.name] + coalesce(far, []) AS covered,
    CASE WHEN target IS NULL THEN nearYs ELSE [y IN nearYs WHERE y.edition = target.name] END
      + coalesce(farYs, []) AS ys
}
