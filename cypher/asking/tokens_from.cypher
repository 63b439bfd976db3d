// For each of some tokens, itself and those that follow it, as `tokens_of_lexemes` gives them.
// $ids: their element ids; $most: how many tokens for each
UNWIND $ids AS id
MATCH (start)-[:IN]->(segment)-[:OF]->(verse) WHERE elementId(start) = id
RETURN collect(COLLECT {
  MATCH (segment)<-[:IN]-(x) WHERE start.position <= x.position < start.position + $most
  OPTIONAL MATCH (x)-[:FORM_OF]->(word)
  RETURN [elementId(x), verse.id, x.position, x.form, x.lemma, x.gloss, word.form] ORDER BY x.position
}) AS rows
