// The tokens of some words, one row a word: [id, shared verse, position, form, lemma, gloss, word].
// $words: [edition, form] each
UNWIND $words AS wanted
MATCH (word:Lexeme {form: wanted[1]}) USING INDEX word:Lexeme(form) WHERE word.edition = wanted[0]
RETURN word.edition AS edition, word.form AS form, COLLECT {
  MATCH (word)<-[:FORM_OF]-(x)-[:IN]->()-[:OF]->(verse)
  RETURN [elementId(x), verse.id, x.position, x.form, x.lemma, x.gloss, word.form]
} AS tokens
