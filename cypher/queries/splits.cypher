// Where one word of the source is divided between several words of another edition.
// One row a rendering, with its first verse. The splits whose second rendering is commonest come first.
// $source (edition): the edition or language whose words are divided
// $word (word = null): only this word
// $target (edition = null): only this edition or language
// $min_count (integer = 2): how often a rendering must occur
// $min_share (number = 0.15): how many of the word's occurrences it must have, linked or not
// $limit (integer = 50): only this many splits
// :param {source: 'eng', word: 'know', target: null, min_count: 2, min_share: 0.15, limit: 50}
// The command takes a form, a phrase or a gloss for a word too, and:
// $links (links = best): best, aligned, gold, latest or a run's id
// $stem (integer = null): take forms without a lemma for one word if this many first letters agree
// $via (edition = null): reach the editions that lack links with the source by way of this one

MATCH (source:Edition) WHERE $source IN [source.name, source.language]
MATCH (word:Lexeme {edition: source.name}) WHERE word.form = coalesce($word, word.form)
MATCH (word)-[r:RENDERED_AS]-(used:Lexeme) WHERE r.count >= $min_count
  AND coalesce($target IN [used.edition, used.language], true)
WITH word, used, r, CASE word WHEN startNode(r) THEN 0 ELSE 1 END AS side
WITH word, used, [r.share, r.reverse_share][side] AS share, r.occurrences[side] AS occurrences,
  coalesce([r.phrase, r.reverse_phrase][side], used.form) AS translation
WITH *, toInteger(round(share * occurrences)) AS count WHERE share >= $min_share AND count >= $min_count
WITH * ORDER BY count DESC, translation, used.form
WITH word, used.edition AS edition, occurrences, translation, collect([used, count, share])[0] AS part
WITH word, edition, occurrences, collect(part + translation) AS parts WHERE size(parts) > 1
WITH * ORDER BY parts[1][1] DESC, word.form, edition LIMIT $limit
UNWIND parts AS part
CALL (word, part) {
  WITH part[0] AS used
  MATCH (used)<-[:FORM_OF]-(y)-[:LINK]-()-[:FORM_OF]->(word), (y)-[:IN]->(segment)-[:OF]->(verse)
  RETURN segment, verse ORDER BY toInteger(left(verse.id, 8)), verse.id LIMIT 1
}
RETURN word.form AS word, edition, part[3] AS translation, part[1] AS count, part[2] AS share,
  verse.reference AS reference, segment.text AS example, occurrences, null AS via
