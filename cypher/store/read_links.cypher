// The packed links of some runs in some verses: one row a run.
// A group is listed once for each two of its segments, with positions that count through it.
// Absent weights are false, since an empty list for each would keep Python's collector busy.
// $runs: their ids; $wanted: true for each shared id; $spans: [first, last] ids that hold them all
UNWIND $runs AS run
CALL (run) {
  UNWIND $spans AS span
  MATCH ()-[paired:PAIRED {run: run}]->() WHERE span[0] <= paired.verse <= span[1]
    AND $wanted[paired.verse]
  RETURN collect(paired.verse) AS verses,
    collect(CASE WHEN paired.shift IS NULL THEN paired.links
      ELSE [link IN paired.links | link + paired.shift] END) AS links,
    collect(coalesce(paired.weights, false)) AS weights
}
RETURN run, verses, links, weights
