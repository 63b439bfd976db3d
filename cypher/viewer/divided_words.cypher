// Words of an edition that the others render well, and divide between several of their own.
// $source: the edition's name, or its language; $most: how many words
MATCH (edition:Edition) WHERE $source IN [edition.name, edition.language]
MATCH (word:Lexeme {edition: edition.name})
// The most frequent and the shortest words are grammar, and make slow or dull maps.
WITH word ORDER BY word.count <= 200 AND size(word.form) > 3 DESC, word.count DESC, word.form LIMIT 30
MATCH (word)-[r:RENDERED_AS]-(used) WHERE r.count >= 0.05 * word.count
WITH word, used.edition AS edition, r.count AS count ORDER BY count DESC
WITH word, edition, collect(count)[..3] AS counts
// The three commonest renderings should cover most of its uses, and the second should be no stray.
WITH word, reduce(sum = 0.0, count IN counts | sum + count) / word.count AS covered,
  coalesce(counts[1], 0) * 1.0 / word.count AS second
RETURN word.form AS word, sum(second * CASE WHEN covered < 1 THEN covered ^ 3 ELSE 1 / covered END) AS score,
  word.count AS count
ORDER BY score DESC, count DESC, word LIMIT $most
