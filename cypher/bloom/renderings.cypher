// renderings of $word
// A word, and the words of other editions that render at least a tenth of it.
// $word (word): a word of any edition
// :param {word: 'λόγος'}

MATCH path = (word:Lexeme {form: $word})-[r:RENDERED_AS]-()
WITH path, r, CASE word WHEN startNode(r) THEN r.share ELSE r.reverse_share END AS share
WHERE share >= 0.1
RETURN path ORDER BY r.count DESC LIMIT 500
