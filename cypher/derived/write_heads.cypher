// Makes the HEAD edges of some verses anew from their annotations, if those are whole.
// $edition: its id; $verses: its own verse ids
MATCH (edition:Edition {id: $edition})
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
WITH edition, COLLECT { MATCH (segment)<-[:IN]-(t) RETURN t ORDER BY t.position } AS tokens
UNWIND tokens AS token
FOREACH (old IN [(token)-[old:HEAD]->() | old] | DELETE old)
WITH token, tokens[token.head] AS head WHERE edition.annotated AND 0 <= token.head < size(tokens)
CREATE (token)-[:HEAD {rel: token.deprel}]->(head)
