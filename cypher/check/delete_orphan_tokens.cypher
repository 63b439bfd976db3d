// Deletes some of the tokens that are in no segment.
// $batch: how many
MATCH (token:Token) WHERE token.edition IS NOT NULL AND NOT EXISTS { (token)-[:IN]->() }
WITH token LIMIT $batch
DETACH DELETE token
RETURN count(*) AS swept
