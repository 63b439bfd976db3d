// The packed links of some runs in some verses: one row a run.
// $runs: their ids; $verses: shared ids
UNWIND $runs AS run
CALL (run) {
  UNWIND $verses AS verse
  MATCH ()-[paired:PAIRED {run: run, verse: verse}]->()
  RETURN collect(verse) AS verses, collect(paired.links) AS links,
    collect(coalesce(paired.weights, [])) AS weights
}
RETURN run, verses, links, weights
