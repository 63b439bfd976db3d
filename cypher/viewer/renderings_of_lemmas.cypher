// The usual renderings of the source's words for the concepts.
// $lemmas: those words; $source: the name of their edition
MATCH (word:Lexeme {edition: $source})-[r:RENDERED_AS]-(used)
WHERE word.form IN $lemmas AND r.count >= 0.1 * word.count
RETURN word.form AS lemma, used.edition AS edition, used.form AS word, r.count AS count
ORDER BY lemma, edition, count DESC
