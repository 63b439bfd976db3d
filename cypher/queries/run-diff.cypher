// The links that only one of two choices of links has, in the verses that both cover.
// A link is added if only `links` has it, and removed if only `against` has it.
// $links (links = best): best, aligned, gold, latest or a run's id
// $against (links = aligned): the links of the same pair to compare them with
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
// $verse (verse = null): only this verse
// :param {links: 'best', against: 'aligned', source: null, target: null, verse: 'John 3:16'}

// <pairs>
// A language code means its default edition.
WITH *, COLLECT {
  MATCH (e:Edition) WHERE e.name = $source OR e.language = $source
  RETURN e ORDER BY e.name <> $source, NOT e.preferred, e.rank
}[0] AS source
// A language code means its default edition.
WITH *, COLLECT {
  MATCH (e:Edition) WHERE e.name = $target OR e.language = $target
  RETURN e ORDER BY e.name <> $target, NOT e.preferred, e.rank
}[0] AS target
// Each pair's finished runs, the best first: by rank, and then from the newest.
CALL () {
  MATCH (r:Run {status: 'finished'})
  WHERE $links IN [r.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[r.kind]]
    OR $links = 'best' AND (r.kind IN ['alignment', 'prediction'] AND NOT r.stale OR r.corrected <> [])
  WITH r ORDER BY CASE $links WHEN 'best' THEN r.rank END, toInteger(substring(r.id, 1)) DESC
  WITH CASE WHEN r.editions[0] < r.editions[1] THEN r.editions
      ELSE [r.editions[1], r.editions[0]] END AS two,
    collect({id: r.id, packed: r.packed,
      only: CASE WHEN $links = 'best' AND r.kind = 'gold' THEN r.corrected END,
      outdated: CASE WHEN $links = 'best' AND r.kind <> 'gold' THEN r.changed ELSE [] END}) AS inOrder
  RETURN collect({editions: two, runs: CASE $links WHEN 'best' THEN inOrder ELSE inOrder[..1] END,
    usual: [r IN inOrder[..1] WHERE r.only IS NULL AND r.outdated = [] AND NOT r.packed | r.id][0]})
    AS ranked
}
WITH *, [p IN ranked WHERE ($source IS NULL OR source.name IN p.editions)
  AND ($target IS NULL OR target.name IN p.editions) |
  p {.*, edition: [name IN p.editions WHERE name <> source.name][0]}] AS pairs
// </pairs>
// <runs $links=$against ranked=bases>
// Each pair's finished runs, the best first: by rank, and then from the newest.
CALL () {
  MATCH (r:Run {status: 'finished'})
  WHERE $against IN [r.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[r.kind]]
    OR $against = 'best' AND (r.kind IN ['alignment', 'prediction'] AND NOT r.stale OR r.corrected <> [])
  WITH r ORDER BY CASE $against WHEN 'best' THEN r.rank END, toInteger(substring(r.id, 1)) DESC
  WITH CASE WHEN r.editions[0] < r.editions[1] THEN r.editions
      ELSE [r.editions[1], r.editions[0]] END AS two,
    collect({id: r.id, packed: r.packed,
      only: CASE WHEN $against = 'best' AND r.kind = 'gold' THEN r.corrected END,
      outdated: CASE WHEN $against = 'best' AND r.kind <> 'gold' THEN r.changed ELSE [] END}) AS inOrder
  RETURN collect({editions: two, runs: CASE $against WHEN 'best' THEN inOrder ELSE inOrder[..1] END,
    usual: [r IN inOrder[..1] WHERE r.only IS NULL AND r.outdated = [] AND NOT r.packed | r.id][0]})
    AS bases
}
// </runs>
UNWIND pairs AS pair
UNWIND [each IN bases WHERE each.editions = pair.editions] AS base
// <pair-verses paired=new>
// Each verse's packed links, from the first of the pair's runs that covers it.
CALL (pair) {
  UNWIND range(0, size(pair.runs) - 1) AS rank
  WITH rank, pair.runs[rank] AS r
  MATCH ()-[p:PAIRED {run: r.id}]->() WHERE p.verse IS NOT NULL
    AND (r.only IS NULL OR p.verse IN r.only) AND NOT p.verse IN r.outdated
  WITH p.verse AS here, min([rank, p]) AS first
  RETURN first[1] AS new
}
// </pair-verses>
WITH source, base, new, startNode(new) AS first, endNode(new) AS second
MATCH (first)-[:OF]->(verse) WHERE $verse IS NULL OR $verse IN [verse.id, verse.reference]
CALL (base, new) {
  UNWIND range(0, size(base.runs) - 1) AS rank
  WITH rank, base.runs[rank] AS r WHERE r.only IS NULL OR new.verse IN r.only
  MATCH ()-[old:PAIRED {run: r.id, verse: new.verse}]->()
  RETURN old ORDER BY rank LIMIT 1
}
WITH verse, new, old,
  CASE second.edition WHEN source.name THEN [second, first] ELSE [first, second] END AS ends
// Packed as i * 100000 + j * 10 + kind. Kinds 1, 2 and 4 are not precise, and make no edge.
WITH verse, ends, [paired IN [new, old] | [code IN paired.links WHERE NOT code % 10 IN [1, 2, 4] |
  CASE startNode(paired) WHEN ends[0] THEN [code / 100000, code / 10 % 10000]
    ELSE [code / 10 % 10000, code / 100000] END]] AS cells,
  [segment IN ends | split(coalesce(segment.tokenised, segment.text), ' ')] AS forms
UNWIND [0, 1] AS side
UNWIND [cell IN cells[side] WHERE NOT cell IN cells[1 - side]] AS cell
RETURN verse.id AS verse, verse.reference AS reference, ['added', 'removed'][side] AS change,
  ends[0].edition AS source, forms[0][cell[0]] AS word, cell[0] AS position,
  ends[1].edition AS target, forms[1][cell[1]] AS target_word, cell[1] AS target_position
ORDER BY source, target, toInteger(left(verse, 8)), verse, position, target_position
