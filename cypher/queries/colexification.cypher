// Which editions use one word for two words of the source, and how strongly.
// Strength sums, over the renderings, the smaller of the two words' shares: 0 where no rendering
// is shared, 1 where every occurrence of both is rendered alike. Of each word's `occurrences`,
// `count` have a link. The evidence is `thin` if those are fewer than five, or than half.
// $word (word): a word of the source
// $other (word): the second word
// $source (edition): the edition or language of both words
// $target (edition = null): only this edition or language
// :param {word: 'δένδρον', other: 'ξύλον', source: 'grc', target: null}
// The command takes a form, a phrase or a gloss for a word too, and:
// $links (links = best): best, aligned, gold, latest or a run's id
// $stem (integer = null): take forms without a lemma for one word if this many first letters agree
// $via (edition = null): reach the editions that lack links with the source by way of this one

UNWIND [0, 1] AS which
MATCH (word:Lexeme {form: [$word, $other][which]})-[r:RENDERED_AS]-(used:Lexeme)
WHERE $source IN [word.edition, word.language]
  AND coalesce($target IN [used.edition, used.language], true)
WITH which, used, r, CASE word WHEN startNode(r) THEN 0 ELSE 1 END AS side
WITH *, [r.share, r.reverse_share][side] AS share, [r.linked[side], r.occurrences[side]] AS counts
WITH used.edition AS edition, used.language AS language,
  coalesce([r.phrase, r.reverse_phrase][side], used.form) AS rendering,
  max((1 - which) * share) AS first, max([counts, null][which]) AS a,
  max(which * share) AS second, max([null, counts][which]) AS b
ORDER BY first * second DESC, rendering
WITH edition, language, sum(CASE WHEN first < second THEN first ELSE second END) AS overlap,
  collect(CASE WHEN first * second > 0 THEN rendering END) AS words, max(a) AS a, max(b) AS b
WHERE a IS NOT NULL AND b IS NOT NULL
RETURN edition, language, CASE WHEN overlap < 1 THEN round(overlap, 6) ELSE 1.0 END AS strength,
  words, a[0] AS count, b[0] AS other_count, a[1] AS occurrences, b[1] AS other_occurrences,
  any(counts IN [a, b] WHERE counts[0] < 5 OR counts[0] * 2 < counts[1]) AS thin, null AS via
ORDER BY strength DESC, edition
