// The bridge words that support a link, one row a path.
// Each step of a path is precise (an ALIGNED edge), one-way (one direction of eflomal) or loose
// (SimAlign's Itermax). A link that no path supports has one row without a bridge.
// $verse (verse): a reference or a shared id
// $source (edition): one edition or language
// $target (edition): the other
// $position (integer = null): only the links of the source's token at this position, from 0
// $target_position (integer = null): only those of the target's token at this position
// $links (links = best): best or a run's id; for the command also aligned, gold or latest
// :param {verse: 'John 3:16', source: 'fin', target: 'grc', position: null, target_position: null, links: 'best'}
// The command also takes:
// $word (word = null): only the links of this word of the source

MATCH (verse:Verse) WHERE verse.id = $verse OR verse.reference = $verse
UNWIND [(verse)<-[:OF]-(s)-[:FROM]->(e:Edition) WHERE $source IN [e.name, e.language] | s] AS a
UNWIND COLLECT {
  MATCH (a)-[:PAIRED]-(s)-[:FROM]->(e:Edition) WHERE $target IN [e.name, e.language] RETURN DISTINCT s
} AS b
MATCH (run:Run {id: coalesce(nullIf($links, 'best'), [(a)-[best:BEST]-(b) | best.run][0])})
UNWIND [(a)<-[:IN]-(x) WHERE x.position = coalesce($position, x.position) | x] AS x
MATCH (x)-[link:ALIGNED|PREDICTED|GOLD {run: run.id}]-(y)-[:IN]->(b)
WHERE y.position = coalesce($target_position, y.position)
OPTIONAL CALL (a, b, x, y, run) {
  // Only the packed links hold a hub's steps and those that are not precise: i * 100000 + j * 10 + kind.
  UNWIND [[a, x], [b, y]] AS side
  WITH side[0] AS segment, side[1] AS token
  MATCH (segment)-[paired:PAIRED]-(bridge), (:Run {id: paired.run, kind: 'alignment', status: 'finished'})
  WHERE NOT bridge IN [a, b] AND (run.kind <> 'prediction' OR bridge.edition IN run.bridges)
  UNWIND paired.links AS code
  WITH token, bridge, ['one-way', 'one-way', 'precise', 'loose'][code % 10 - 1] AS step,
    [code / 100000, code / 10 % 10000] AS ends, toInteger(startNode(paired) = segment) AS far
  WHERE ends[1 - far] = token.position
  WITH bridge, ends[far] AS k,
    max(CASE token WHEN x THEN step END) AS first, max(CASE token WHEN y THEN step END) AS second
  WHERE first IS NOT NULL AND second IS NOT NULL
  RETURN bridge, k, first, second
}
RETURN verse.reference AS reference, x.form AS word, x.position AS position,
  y.form AS target_word, y.position AS target_position,
  run.id AS run, coalesce(link.score, link.weight) AS score, link.added AS added,
  bridge.edition AS bridge, split(coalesce(bridge.tokenised, bridge.text), ' ')[k] AS bridge_word,
  k AS bridge_position, first AS source_step, second AS target_step, link.core AS core
ORDER BY position, target_position, bridge, bridge_position
