// Each occurrence of a word, with its rendering in every edition.
// `editions` and `renderings` run in parallel. `mpwa-db map` turns them into a column an edition.
// $word (word): a word of the source
// $source (edition): the edition or language of the word
// $target (edition = null): only this edition or language
// :param {word: 'ὅταν', source: 'grc', target: null}
// The command takes a form, a phrase or a gloss for a word too, and:
// $links (links = best): best, aligned, gold, latest or a run's id
// $via (edition = null): reach the editions that lack links with the source by way of this one

MATCH (word:Lexeme {form: $word})<-[:FORM_OF]-(x)-[:IN]->(segment)-[:OF]->(verse)
WHERE $source IN [word.edition, word.language]
CALL (x) {
  MATCH (x)-[:LINK]-(y)-[:FORM_OF]->(used)
  WHERE coalesce($target IN [used.edition, used.language], true)
  WITH y ORDER BY y.edition, [(y)-[:IN]->(other) | other.verse], y.position
  WITH y.edition AS edition, collect(y.form) AS forms
  RETURN collect(edition) AS editions,
    collect(reduce(s = forms[0], form IN forms[1..] | s + ' ' + form)) AS renderings
}
RETURN verse.id AS verse, verse.reference AS reference, x.position AS position, x.form AS form,
  x.lemma AS lemma, x.gloss AS gloss, segment.text AS text, editions, renderings
ORDER BY toInteger(left(verse, 8)), verse, position
