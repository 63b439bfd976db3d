// How each edition renders a word, with counts and shares.
// A share is of all the word's `occurrences` in the verses that the links cover, of which `linked`
// have a counterpart. The evidence is `thin` if those are fewer than five, or than half.
// $word (word): a word of the source
// $source (edition): the edition or language of the word
// $target (edition = null): only this edition or language
// :param {word: 'λόγος', source: 'grc', target: null}
// The command takes a form, a phrase or a gloss for a word too, and:
// $links (links = best): best, aligned, gold, latest or a run's id
// $stem (integer = null): take forms without a lemma for one word if this many first letters agree
// $attached (boolean = false): also count attached links, such as an article's
// $via (edition = null): reach the editions that lack links with the source by way of this one

MATCH (word:Lexeme {form: $word})-[r:RENDERED_AS]-(other:Lexeme)
WHERE $source IN [word.edition, word.language]
  AND coalesce($target IN [other.edition, other.language], true)
WITH other, r, CASE word WHEN startNode(r) THEN 0 ELSE 1 END AS side
WITH other, r.linked[side] AS linked, r.occurrences[side] AS occurrences,
  [r.share, r.reverse_share][side] AS share, [r.phrase, r.reverse_phrase][side] AS phrase
// The words of one phrase, such as "tax collector", are one rendering.
WITH other.edition AS edition, other.language AS language, linked, occurrences,
  coalesce(phrase, other.form) AS translation, max(share) AS share,
  [form IN other.forms WHERE phrase IS NULL AND form <> other.form] AS other_forms
RETURN edition, language, translation, toInteger(round(share * occurrences)) AS count, share,
  linked, occurrences, linked < 5 OR linked * 2 < occurrences AS thin, other_forms, null AS via
ORDER BY edition, count DESC, translation
