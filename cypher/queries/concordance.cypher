// A word's verses, with the word and its counterparts marked.
// One row for each verse and each edition that the links cover there. Positions count from 0.
// $word (word): a word of the source
// $source (edition): the edition or language of the word
// $target (edition = null): only this edition or language
// $limit (integer = null): only this many verses
// :param {word: 'λόγος', source: 'grc', target: 'fin', limit: null}
// The command takes a form, a phrase or a gloss for a word too, and:
// $links (links = best): best, aligned, gold, latest or a run's id
// $attached (boolean = false): also count attached links, such as an article's
// $via (edition = null): reach the editions that lack links with the source by way of this one

MATCH (word:Lexeme {form: $word})<-[:FORM_OF]-(x)-[:IN]->(segment)-[:OF]->(verse)
WHERE $source IN [word.edition, word.language]
WITH * ORDER BY x.position
WITH verse, segment, collect(x) AS xs
ORDER BY toInteger(left(verse.id, 8)), verse.id LIMIT coalesce($limit, 1000000000)
OPTIONAL MATCH (segment)-[:BEST]-(other)-[:FROM]->(target)
WHERE coalesce($target IN [target.name, target.language], true)
// A span may be linked with several of an edition's verses, whose positions then count on.
WITH * ORDER BY other.verse
WITH verse, segment, xs, target, collect(other) AS others
WITH *, COLLECT {
  UNWIND range(0, size(others) - 1) AS k
  WITH others[k] AS other, reduce(n = 0, before IN others[..k] | n + before.size) AS start
  MATCH (other)<-[:IN]-(y)-[:LINK]-(x) WHERE x IN xs
  RETURN DISTINCT start + y.position AS at ORDER BY at
} AS ys
WITH *, [side IN [[[segment], [x IN xs | x.position]], [others, ys]] | {at: side[1],
  forms: reduce(forms = [], s IN side[0] | forms + split(coalesce(s.tokenised, s.text), ' '))}] AS sides
WITH *, [side IN sides | substring(reduce(s = '', k IN range(0, size(side.forms) - 1) |
  s + CASE WHEN k IN side.at THEN ' ⟦' + side.forms[k] + '⟧' ELSE ' ' + side.forms[k] END), 1)] AS texts
RETURN verse.id AS verse, verse.reference AS reference, target.name AS edition,
  [at IN ys | sides[1].forms[at]] AS counterparts, texts[0] AS text, nullIf(texts[1], '') AS translation,
  sides[0].at AS positions, sides[1].at AS target_positions, null AS via
ORDER BY toInteger(left(verse, 8)), verse, edition
