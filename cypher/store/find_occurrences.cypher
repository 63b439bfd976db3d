// The shared ids of a few verses in which an edition has each of some words.
// $edition: its name; $words: folded forms; $most: how many verses for each
UNWIND $words AS word
CALL (word) {
  MATCH (token:Token {word: word}) WHERE token.edition = $edition
  WITH token LIMIT $most
  MATCH (token)-[:IN]->()-[:OF]->(verse)
  RETURN verse.id AS verse
}
RETURN collect(DISTINCT verse) AS verses
