// An edition's tokens with some folded forms or lemmas, as `tokens_of_lexemes` gives them.
// $edition: its name; $id: its id; $folded: those spellings
CALL () {
  MATCH (x:Token) WHERE x.word IN $folded RETURN x
  UNION
  MATCH (x:Token) WHERE x.headword IN $folded RETURN x
}
WITH x WHERE x.edition = $edition
MATCH (x)-[:IN]->(segment)-[:OF]->(verse) WHERE segment.edition_id = $id
OPTIONAL MATCH (x)-[:FORM_OF]->(word)
RETURN collect([elementId(x), verse.id, x.position, x.form, x.lemma, x.gloss, word.form]) AS tokens
