// Counts the tokens that are in no segment. No parameters.
// Neo4j keeps the first two counts at hand, so a sound store is spared the scan.
CALL () { MATCH (:Token) RETURN count(*) AS tokens }
CALL () { MATCH (:Token)-[:IN]->() RETURN count(*) AS placed }
WITH * WHERE tokens <> placed
CALL () {
  MATCH (token:Token) WHERE token.edition IS NOT NULL AND NOT EXISTS { (token)-[:IN]->() }
  RETURN token
}
RETURN count(token) AS tokens
