// The linked tokens of some lemmas in a source, one row a lemma: [id, shared verse, position] each.
// $edition (edition): its name
// $lemmas: [lemma, conditions] each, where a token must have one feature of every condition
// :param {edition: 'grc-x-n1904', lemmas: [['γλῶσσα', [['Sense=8.21']]]]}

UNWIND $lemmas AS wanted
RETURN COLLECT {
  MATCH (x:Token {lemma: wanted[0]}) USING INDEX x:Token(lemma)
  WHERE x.edition = $edition
    AND all(condition IN wanted[1] WHERE any(feature IN condition WHERE feature IN x.features))
    AND EXISTS { (x)-[:LINK]-() }
  MATCH (x)-[:IN]->()-[:OF]->(verse)
  RETURN [elementId(x), verse.id, x.position]
} AS tokens
