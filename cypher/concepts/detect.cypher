// Writes each Louvain community of a projected verse as a concept.
// It is named after its most linked token, and numbered by its tokens' mean position.
// $graph: the projection's name; $verse: a shared id; $run: the id of the run in progress
// $runs: the ids of the finished alignments
CALL gds.louvain.stream($graph, {relationshipWeightProperty: 'weight', concurrency: 1})
YIELD nodeId, communityId
WITH communityId, gds.util.asNode(nodeId) AS token
ORDER BY COUNT { (token)-[link:ALIGNED]-() WHERE link.run IN $runs } DESC,
  token.edition, token.position
WITH communityId, collect(token) AS tokens, avg(token.position) AS place
ORDER BY place, tokens[0].edition, tokens[0].position
WITH collect(CASE WHEN size(tokens) > 1 THEN tokens END) AS communities
MATCH (:Run {id: $run, status: 'running'})
UNWIND range(1, size(communities)) AS number
WITH number, communities[number - 1] AS tokens
WITH number, tokens, tokens[0] AS hub
// A commit whose answer was lost is retried, and must not write twice.
MERGE (hub)-[:MEANS]->(concept:Concept {run: $run})
SET concept.verse = $verse, concept.number = number, concept.name = hub.form,
  concept.size = size(tokens)
FOREACH (token IN tokens[1..] | MERGE (token)-[:MEANS]->(concept))
RETURN sum(size(tokens)) AS links
