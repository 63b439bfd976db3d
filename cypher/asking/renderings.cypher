// A word's RENDERED_AS edges as it sees them, one row an edition.
// A rendering is [share, phrase or null, the other word, its forms].
// $edition, $word: the edition's name and the word's form; $target: an edition's name, or null for all
MATCH (word:Lexeme {form: $word})-[r:RENDERED_AS]-(other)
USING INDEX word:Lexeme(form)
WHERE word.edition = $edition
WITH other.edition AS edition, other, r, CASE word WHEN startNode(r) THEN 0 ELSE 1 END AS side
WHERE edition = coalesce($target, edition)
WITH edition, head(collect(r)) AS any, max(side) AS side, collect(CASE side
  WHEN 0 THEN [r.share, r.phrase, other.form, other.forms]
  ELSE [r.reverse_share, r.reverse_phrase, other.form, other.forms] END) AS renderings
RETURN edition, any.linked[side] AS linked, any.occurrences[side] AS occurrences, renderings
ORDER BY edition
