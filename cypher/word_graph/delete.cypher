// Deletes some of the nodes of an earlier word graph.
// $batch: how many
MATCH (node:Lexeme|Language|Feature) WHERE node.mpwa OR (node:Lexeme AND node.forms IS NOT NULL AND node.edition IS NOT NULL)
WITH node LIMIT $batch
DETACH DELETE node
RETURN count(*) AS swept
