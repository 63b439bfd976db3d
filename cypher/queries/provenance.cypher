// The bridge words that support a link, one row a path.
// Each step of a path is precise (an ALIGNED edge), one-way (one direction of eflomal) or loose
// (SimAlign's Itermax). A link that no path supports has one row without a bridge.
// $verse (verse): a reference or a shared id
// $source (edition): one edition or language
// $target (edition): the other
// $word (word = null): only the links of this word of the source
// $position (integer = null): only the links of the source's token at this position, from 0
// $target_position (integer = null): only those of the target's token at this position
// $links (links = best): best, aligned, gold, latest or a run's id
// :param {verse: 'John 3:16', source: 'fin', target: 'grc', word: 'Jumala', position: null, target_position: null, links: 'best'}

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
WITH *, $word AS typed
// <word>
// Folded as the stored words are: no pointing, no Greek accents, no case, nothing invisible.
WITH *, coalesce(nullIf(normalize(reduce(
  s = '', c IN split(normalize(toLower(typed), NFD), '') | s + CASE
  WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670]' THEN ''
  WHEN c =~ '[\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]' THEN ''
  WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
  WHEN right(s, 1) + c = 'i\u0307' THEN ''
  WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
  ELSE toLower(toUpper(c)) END)), ''), typed) AS folded
// The closest spelling wins: the lemma, the lemma in another case, the form, then any that folds alike.
CALL (source, typed, folded) {
  CALL (source, folded) {
    MATCH (t:Token {word: folded}) WHERE t.edition = source.name RETURN t
    UNION
    // The capital of a dotless ı is I, which is folded to i.
    UNWIND [w IN [replace(folded, 'ı', 'i'), 'i' + substring(folded, 1)] WHERE folded CONTAINS 'ı'] AS dotted
    MATCH (t:Token {word: dotted})
    WHERE t.edition = source.name AND toLower(replace(replace(t.form, 'I', 'ı'), 'İ', 'i')) = folded
    RETURN t
    UNION
    MATCH (t:Token {headword: folded}) WHERE t.edition = source.name AND source.annotated RETURN t
  }
  WITH [typed, CASE WHEN source.annotated THEN t.lemma END, t.form] AS written, collect(t) AS alike
  // Cantillation, and a grave accent for an acute, depend on the sentence and not on the word.
  WITH alike, [w IN written | reduce(s = '', c IN split(normalize(w, NFD), '') | s + CASE
    WHEN c =~ '[\u0591-\u05af\u05bd\u05be\u05c0\u05c3]' THEN ''
    WHEN c =~ '[\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]' THEN ''
    WHEN c = '\u0300' THEN '\u0301' ELSE c END)] AS spelt
  WITH alike, spelt, [w IN spelt | replace(toLower(w), 'i\u0307', 'i')] AS small
  WITH alike, CASE WHEN spelt[1] = spelt[0] THEN 1 WHEN small[1] = small[0] THEN 2
    // Greek capitals, and Hebrew or Arabic without vowels, say nothing about the marks.
    WHEN spelt[0] IN [spelt[2], small[2], toLower(replace(replace(spelt[2], 'I\u0307', 'i'), 'I', 'ı'))]
      AND NOT spelt[2] =~ '[Α-Ω]{2,}|[\u05d0-\u05ea\u0620-\u064a\u0653-\u0655]+' THEN 3
    ELSE 4 END AS closeness
  UNWIND alike AS t
  WITH closeness, collect(t) AS closest ORDER BY closeness
  RETURN coalesce(collect(closest)[0], []) AS tokens
}
// </word>
MATCH (verse:Verse) WHERE verse.id = $verse OR verse.reference = $verse
MATCH (verse)<-[:OF]-(a) WHERE a.edition_id = source.id
// <verse-runs segment=a>
// In each pair, the first run that covers this verse. A packed run has no edges to follow.
CALL (a, pairs) {
  WITH [(a)-[paired:PAIRED]-() | paired.run] AS covering,
    [(a)-[:OF]->(shared) | shared.id][0] AS here
  RETURN [p IN pairs | CASE WHEN p.usual IN covering THEN p.usual
    ELSE [r IN p.runs WHERE r.id IN covering AND NOT r.packed
      AND (r.only IS NULL OR here IN r.only) AND NOT here IN r.outdated | r.id][0] END] AS runs
}
// </verse-runs>
MATCH (a)<-[:IN]-(x)
WHERE x.position = coalesce($position, x.position) AND (typed IS NULL OR x IN tokens)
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
  k AS bridge_position, first AS source_step, second AS target_step, link.core AS core
ORDER BY position, target_position, bridge, bridge_position
