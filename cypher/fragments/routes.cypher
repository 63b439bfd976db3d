// The pairs that lead from the source to the targets, directly or by way of a third edition.
// Needs $source, $target, $via and $links. Adds `source`, `target`, `via`, `pairs` and `onward`.

// <edition>
// </edition>
// <edition source=target>
// </edition>
// <edition source=via>
// </edition>
// <runs>
// </runs>
WITH source, target, via, [start IN [source, via] | [p IN ranked WHERE start.name IN p.editions |
  p {.*, edition: [name IN p.editions WHERE name <> start.name][0]}]] AS sides
WITH source, target, via,
  [p IN sides[0] WHERE $target IS NULL OR p.edition IN [target.name, via.name]] AS pairs,
  [p IN sides[1] WHERE p.edition <> source.name AND ($target IS NULL OR p.edition = target.name)]
    AS onward
