// The runs that a choice of links means, for every pair of editions.
// Needs $links. Adds `ranked`: {editions, runs, usual} for each pair. A run is {id, packed, only},
// where `only` lists the verses that count, if not all do. `usual` is a short cut: the first run's
// id, if its edges count in every verse that it covers. PairRuns.best_first is its twin in Python.

// Each pair's finished runs, the best first: corrections, predictions from the newest, the aligner.
CALL () {
  MATCH (r:Run {status: 'finished'})
  WHERE $links IN [r.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[r.kind]]
    OR $links = 'best' AND (r.kind IN ['alignment', 'prediction'] OR r.corrected <> [])
  WITH r ORDER BY r.kind <> 'gold', r.kind = 'alignment', toInteger(substring(r.id, 1)) DESC
  WITH CASE WHEN r.editions[0] < r.editions[1] THEN r.editions
      ELSE [r.editions[1], r.editions[0]] END AS two,
    collect({id: r.id, packed: coalesce(r.packed, false),
      only: CASE WHEN $links = 'best' AND r.kind = 'gold' THEN r.corrected END}) AS inOrder
  RETURN collect({editions: two, runs: CASE $links WHEN 'best' THEN inOrder ELSE inOrder[..1] END,
    usual: CASE WHEN inOrder[0].only IS NULL AND NOT inOrder[0].packed THEN inOrder[0].id END})
    AS ranked
}
