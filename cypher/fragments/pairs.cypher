// The pairs of editions that a query is about, each with its runs.
// Needs $source, $target and $links. Adds `source`, `target`, `ranked` and `pairs`: those of
// `ranked` that hold both editions, each with `edition`, the name of the one that is not the source.

// <edition>
// </edition>
// <edition source=target>
// </edition>
// <runs>
// </runs>
WITH *, [p IN ranked WHERE ($source IS NULL OR source.name IN p.editions)
  AND ($target IS NULL OR target.name IN p.editions) |
  p {.*, edition: [name IN p.editions WHERE name <> source.name][0]}] AS pairs
