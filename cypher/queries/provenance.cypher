// The bridge words that support a link, one row a path.
// Each step of a path is precise (an ALIGNED edge), one-way (one direction of eflomal) or loose
// (SimAlign's Itermax). A link that no path supports has one row without a bridge.
// $verse (verse): a reference or a shared id
// $source (edition): one edition or language
// $target (edition): the other
// $word (word = null): only the links of this word of the source
// $position (integer = null): only the links of the source's token at this position, from 0
// $target_position (integer = null): only those of the target's token at this position
// $links (links = latest): aligned, gold, latest or a run's id
// :param {verse: 'John 3:16', source: 'fin', target: 'grc', word: 'Jumala', position: null, target_position: null, links: 'latest'}

// A language code means its default edition.
WITH COLLECT {
  MATCH (e:Edition) WHERE e.name = $source OR e.language = $source
  RETURN e ORDER BY e.name <> $source, NOT e.preferred, e.rank
}[0] AS source, COLLECT {
  MATCH (e:Edition) WHERE e.name = $target OR e.language = $target
  RETURN e ORDER BY e.name <> $target, NOT e.preferred, e.rank
}[0] AS target
// Each pair's newest finished run of the chosen kind. Its links touch only finished editions.
CALL (source, target) {
  MATCH (run:Run {status: 'finished'})
  WHERE source.name IN run.editions AND ($target IS NULL OR target.name IN run.editions)
    AND $links IN [run.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[run.kind]]
  WITH run ORDER BY toInteger(substring(run.id, 1)) DESC
  WITH [name IN run.editions WHERE name <> source.name] AS other, collect(run.id)[0] AS newest
  RETURN collect(newest) AS runs
}
// Folded as the stored words are: no pointing, no Greek accents, no case.
WITH source, target, runs, coalesce(nullIf(normalize(reduce(
  s = '', c IN split(normalize(toLower($word), NFD), '') | s + CASE
  WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670\u200b-\u200f]' THEN ''
  WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
  WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
  ELSE toLower(toUpper(c)) END)), ''), $word) AS word
MATCH (verse:Verse) WHERE verse.id = $verse OR verse.reference = $verse
MATCH (verse)<-[:OF]-(a)<-[:IN]-(x)
WHERE a.edition_id = source.id AND x.position = coalesce($position, x.position)
  AND (word IS NULL OR x.word = word OR source.annotated AND x.headword = word)
MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y)-[:IN]->(b)
WHERE link.run IN runs AND b.edition_id = target.id
  AND y.position = coalesce($target_position, y.position)
MATCH (run:Run {id: link.run})
WITH verse, a, b, x, y, link, run, COLLECT {
  MATCH (aligner:Run {status: 'finished'}) WHERE aligner.kind = 'alignment' RETURN aligner.id
} AS alignments
OPTIONAL CALL (a, b, x, y, run, alignments) {
  // Only the packed links hold the steps that are not precise: i * 100000 + j * 10 + kind.
  UNWIND [[a, x], [b, y]] AS side
  WITH side[0] AS segment, side[1] AS token
  MATCH (segment)-[paired:PAIRED]-(bridge)
  WHERE paired.run IN alignments AND NOT bridge IN [a, b]
    AND (run.kind <> 'prediction' OR bridge.edition IN run.bridges)
  UNWIND paired.links AS code
  WITH token, bridge, ['one-way', 'one-way', 'precise', 'loose'][code % 10 - 1] AS step,
    CASE startNode(paired) WHEN segment THEN [code / 100000, code / 10 % 10000]
      ELSE [code / 10 % 10000, code / 100000] END AS ends
  WHERE ends[0] = token.position
  WITH bridge, ends[1] AS k,
    max(CASE token WHEN x THEN step END) AS first, max(CASE token WHEN y THEN step END) AS second
  WHERE first IS NOT NULL AND second IS NOT NULL
  RETURN bridge, k, first, second
}
RETURN verse.reference AS reference, x.form AS word, x.position AS position,
  y.form AS target_word, y.position AS target_position,
  run.id AS run, coalesce(link.score, link.weight) AS score, link.added AS added,
  bridge.edition AS bridge, split(coalesce(bridge.tokenised, bridge.text), ' ')[k] AS bridge_word,
  k AS bridge_position, first AS source_step, second AS target_step
ORDER BY position, target_position, bridge, bridge_position
