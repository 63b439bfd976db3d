// Where a typed word, phrase or gloss occurs in an edition: one row an occurrence.
// Needs `source` and `typed`. Adds `segment`, and `xs`: the occurrence's tokens in order.

CALL (source, typed) {
  // <word>
  // </word>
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
