// concept of $word
// The concepts that hold a word, with their words in every edition. Run `mpwa-db concepts` first.
// $word (word): a form or a lemma of any edition
// :param {word: 'θεός'}

WITH COLLECT { MATCH (run:Run {status: 'finished'}) RETURN run.id } AS runs, $word AS typed
MATCH (source:Edition) WHERE source.name IS NOT NULL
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
MATCH (x)-[:MEANS]->(concept) WHERE concept.run IN runs
WITH DISTINCT concept ORDER BY concept.size DESC, concept.verse LIMIT 5
MATCH path = (concept)<-[:MEANS]-()
RETURN path
