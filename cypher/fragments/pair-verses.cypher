// A pair's packed links: one row for each verse that its runs cover.
// Needs `pair`, one of `pairs`. Adds `paired`, the PAIRED relationship of the best run there.

// Each verse's packed links, from the first of the pair's runs that covers it.
CALL (pair) {
  UNWIND range(0, size(pair.runs) - 1) AS rank
  WITH rank, pair.runs[rank] AS r
  MATCH ()-[p:PAIRED {run: r.id}]->() WHERE p.verse IS NOT NULL
    AND (r.only IS NULL OR p.verse IN r.only) AND NOT p.verse IN r.outdated
  WITH p.verse AS here, min([rank, p]) AS first
  RETURN first[1] AS paired
}
