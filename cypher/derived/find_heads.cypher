// One row if an edition's tokens have any HEAD edge.
// $edition: its name
MATCH ()-[head:HEAD]->(token) WHERE token.edition = $edition
RETURN token.position AS position LIMIT 1
