// translations of $word
// One link to each of a word's commonest renderings.
// $word (word): a form or a lemma of any edition
// :param {word: 'λόγος'}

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
MATCH (source:Edition) WHERE source.name IS NOT NULL
WITH *, [p IN ranked WHERE source.name IN p.editions] AS pairs, $word AS typed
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
UNWIND tokens AS x
MATCH (x)-[:IN]->(segment)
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
MATCH path = (x)-[link:ALIGNED|PREDICTED|GOLD]-(y)
WHERE link.run IN runs AND coalesce(link.core, true)
// Links are taken from the best connected occurrences, so that the picture holds together.
WITH x, y, path ORDER BY COUNT { (x)--() } DESC, x
WITH y.edition AS edition, y.word AS rendering, count(DISTINCT x) AS count, collect(path)[0] AS path
RETURN path ORDER BY count DESC, edition, rendering LIMIT 100
