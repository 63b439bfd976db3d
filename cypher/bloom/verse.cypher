// verse $reference
// A verse's words in every edition, with their best links.
// $reference (verse): such as John 3:16, or a shared id
// :param {reference: 'John 3:16'}

// <runs links='best'>
// Each pair's finished runs, the best first: by rank, and then from the newest.
CALL () {
  MATCH (r:Run {status: 'finished'})
  WHERE 'best' IN [r.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[r.kind]]
    OR 'best' = 'best' AND (r.kind IN ['alignment', 'prediction'] AND NOT r.stale OR r.corrected <> [])
  WITH r ORDER BY CASE 'best' WHEN 'best' THEN r.rank END, toInteger(substring(r.id, 1)) DESC
  WITH CASE WHEN r.editions[0] < r.editions[1] THEN r.editions
      ELSE [r.editions[1], r.editions[0]] END AS two,
    collect({id: r.id, packed: r.packed,
      only: CASE WHEN 'best' = 'best' AND r.kind = 'gold' THEN r.corrected END,
      outdated: CASE WHEN 'best' = 'best' AND r.kind <> 'gold' THEN r.changed ELSE [] END}) AS inOrder
  RETURN collect({editions: two, runs: CASE 'best' WHEN 'best' THEN inOrder ELSE inOrder[..1] END,
    usual: [r IN inOrder[..1] WHERE r.only IS NULL AND r.outdated = [] AND NOT r.packed | r.id][0]})
    AS ranked
}
// </runs>
MATCH (verse:Verse) WHERE verse.id = $reference OR verse.reference = $reference
MATCH (verse)<-[:OF]-(segment)-[:FROM]->(source) WHERE source:Edition
WITH *, [p IN ranked WHERE source.name IN p.editions] AS pairs
// <verse-runs>
// In each pair, the first run that covers this verse. A packed run has no edges to follow.
CALL (segment, pairs) {
  WITH [(segment)-[paired:PAIRED]-() | paired.run] AS covering,
    [(segment)-[:OF]->(shared) | shared.id][0] AS here
  RETURN [p IN pairs | CASE WHEN p.usual IN covering THEN p.usual
    ELSE [r IN p.runs WHERE r.id IN covering AND NOT r.packed
      AND (r.only IS NULL OR here IN r.only) AND NOT here IN r.outdated | r.id][0] END] AS runs
}
// </verse-runs>
MATCH place = (verse)<-[:OF]-(segment)<-[:IN]-(x)
UNWIND [place] +
  [path = (x)-[link:ALIGNED|PREDICTED|GOLD]->() WHERE link.run IN runs | path] AS path
RETURN path LIMIT 10000
