// The lemmas and forms that a typed word covers, with their counts.
// $source: an edition's name; $word: as typed

MATCH (source:Edition {name: $source})
WITH source, $word AS typed
// <occurrences>
CALL (source, typed) {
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
  // Failing that, a phrase: tokens in a row whose forms or lemmas spell it, as 耶 and 稣 spell 耶稣.
  WITH source, typed, CASE WHEN tokens <> [] OR folded =~ '[\\p{Ll}\\p{Lu}]+' THEN [t IN tokens | [t]]
  ELSE COLLECT {
    UNWIND [n IN range(1, size(folded) - 1) | left(folded, n)] AS start
    CALL (source, start) {
      MATCH (t:Token {word: start}) WHERE t.edition = source.name RETURN t
      UNION
      MATCH (t:Token {headword: start}) WHERE t.edition = source.name AND source.annotated RETURN t
    }
    WITH DISTINCT t
    WITH COLLECT {
      MATCH (t)-[:IN]->()<-[:IN]-(u) WHERE u.position > t.position RETURN u ORDER BY u.position
    } AS following, t
    WITH reduce(so = {rest: folded, used: []}, u IN [t] + following | CASE
      WHEN so.rest = '' THEN so
      ELSE [w IN [u.word, CASE WHEN source.annotated THEN u.headword END]
        WHERE so.rest STARTS WITH w AND NOT left(substring(so.rest, size(w) - 1), 2) =~ '\\p{Ll}{2}' |
        {rest: ltrim(substring(so.rest, size(w))), used: so.used + u}][0] END) AS phrase
    WHERE phrase.rest = ''
    RETURN phrase.used
  } END AS found
  // Failing that too, the tokens whose gloss holds it as a whole word.
  UNWIND CASE WHEN found <> [] OR NOT source.annotated THEN found ELSE COLLECT {
    MATCH (source)<-[:FROM]-()<-[:IN]-(t) WHERE toLower(t.gloss) CONTAINS toLower(typed)
      AND t.gloss =~ '(?isu).*(?<!\\p{L})\\Q' + replace(typed, '\\E', '\\E\\\\E\\Q') + '\\E(?!\\p{L}).*'
    RETURN [t]
  } END AS xs
  WITH xs, xs[0] AS first
  MATCH (first)-[:IN]->(segment) WHERE segment.edition_id = source.id
  RETURN segment, xs
}
// </occurrences>
RETURN [x IN xs | CASE WHEN source.annotated THEN coalesce(x.lemma, '') ELSE '' END] AS lemmas,
  [x IN xs | x.form] AS forms, count(*) AS occurrences
ORDER BY occurrences DESC, forms
