// The links that only one of two runs has, in the verses that both cover.
// A link is added if only `links` has it, and removed if only `against` has it.
// $links (links = latest): aligned, gold, latest or a run's id
// $against (links = aligned): the links of the same pair to compare them with
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
// $verse (verse = null): only this verse
// :param {links: 'latest', against: 'aligned', source: null, target: null, verse: 'John 3:16'}

// A language code means its default edition.
WITH COLLECT {
  MATCH (e:Edition) WHERE e.name = $source OR e.language = $source
  RETURN e ORDER BY e.name <> $source, NOT e.preferred, e.rank
}[0] AS source, COLLECT {
  MATCH (e:Edition) WHERE e.name = $target OR e.language = $target
  RETURN e ORDER BY e.name <> $target, NOT e.preferred, e.rank
}[0] AS target
// Each pair's newest finished run of the chosen kind.
MATCH (run:Run {status: 'finished'})
WHERE ($source IS NULL OR source.name IN run.editions)
  AND ($target IS NULL OR target.name IN run.editions)
  AND $links IN [run.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[run.kind]]
WITH source, run, COLLECT { UNWIND run.editions AS name RETURN name ORDER BY name } AS pair
ORDER BY toInteger(substring(run.id, 1)) DESC
WITH source, pair, collect(run)[0] AS run
CALL (pair) {
  MATCH (base:Run {status: 'finished'}) WHERE base.editions IN [pair, reverse(pair)]
    AND $against IN [base.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[base.kind]]
  RETURN base ORDER BY toInteger(substring(base.id, 1)) DESC LIMIT 1
}
MATCH (first)-[new:PAIRED {run: run.id}]->(second) WHERE new.verse IS NOT NULL
MATCH (first)-[:OF]->(verse) WHERE $verse IS NULL OR $verse IN [verse.id, verse.reference]
MATCH (first)-[old:PAIRED {run: base.id}]-(second)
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
