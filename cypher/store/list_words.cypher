// An edition's folded forms and lemmas, each with one of its spellings.
// $edition: its id
MATCH (edition:Edition {id: $edition})<-[:FROM]-()<-[:IN]-(token)
UNWIND [[token.word, token.form]] +
  CASE WHEN edition.annotated THEN [[token.headword, token.lemma]] ELSE [] END AS spelling
WITH spelling[0] AS word, max(spelling[1]) AS form WHERE word IS NOT NULL
RETURN collect(word) AS words, collect(form) AS forms
