// colexifications of $word
// The ten words of a source that most languages render as they do this one, with the shared words.
// $word (word): a word of a source
// :param {word: 'σελήνη'}

MATCH path = (word:Lexeme {form: $word})-[r:RENDERED_AS]->(shared)<-[s:RENDERED_AS]-(other)
WHERE other.edition = word.edition AND r.share > 0.2 AND s.share > 0.2 AND r.reverse_share > 0.05
WITH other, count(DISTINCT shared.language) AS languages, collect(path) AS paths
ORDER BY languages DESC, other.form LIMIT 10
UNWIND paths AS path
RETURN path
