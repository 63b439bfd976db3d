// What else shares a word with this one, ranked by the number of families that do it.
// An edition counts if its words for this one also render `min_share` of the other word's
// occurrences, at least twice, in verses that lack the first. Without Glottolog each language
// counts as a family. `shared` names each of those words, as `edition: word`.
// $word (word): a word of the source
// $source (edition): the edition or language of the word
// $target (edition = null): only this edition or language
// $min_count (integer = 2): how often a word must render each of the two
// $min_share (number = 0.15): how many of the other word's occurrences the words must render
// $limit (integer = 20): only this many words
// :param {word: 'δένδρον', source: 'grc', target: null, min_count: 1, min_share: 0.15, limit: 20}
// The command takes a form, a phrase or a gloss for a word too, and:
// $links (links = best): best, aligned, gold, latest or a run's id

MATCH (word:Lexeme {form: $word}) WHERE $source IN [word.edition, word.language]
WITH word, [(word)<-[:FORM_OF]-()-[:IN]->(segment) | segment] AS own
MATCH (word)-[r:RENDERED_AS]-(used:Lexeme)
WHERE coalesce($target IN [used.edition, used.language], true) AND r.count >= $min_count
  // A word that seldom renders this one, and mostly does something else, is likely a wrong link.
  AND (r.count >= 0.3 * word.count OR r.count >= 0.05 * used.count)
MATCH (used)<-[:FORM_OF]-()-[:LINK]-(x {edition: word.edition})-[:FORM_OF]->(other)
MATCH (x)-[:IN]->(segment) WHERE NOT segment IN own
WITH other, used.edition AS edition, used.form AS form, count(DISTINCT x) AS count
WITH other, edition, collect(form) AS forms, sum(count) AS count
WHERE count >= $min_count AND count >= $min_share * other.count
MATCH (e:Edition {name: edition})
UNWIND forms AS form
WITH * ORDER BY count DESC, edition, form
RETURN other.form AS word, other.gloss AS gloss,
  count(DISTINCT coalesce(e.family, e.language)) AS families,
  count(DISTINCT e.language) AS languages, other.count AS occurrences,
  collect(edition + ': ' + form) AS shared
ORDER BY families DESC, languages DESC, word LIMIT $limit
