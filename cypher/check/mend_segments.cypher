// Puts segments back in their edition and verse, and makes their tokens agree with their text.
// $edition: its id; $rows: {segment, shared, reference, forms, words, bounds} each
MATCH (edition:Edition {id: $edition})
UNWIND $rows AS row
MATCH (segment:Segment {edition_id: $edition, verse: row.segment.verse})
SET segment.size = size(row.forms)
FOREACH (place IN [(segment)-[place:OF|FROM]->() | place] | DELETE place)
MERGE (verse:Verse {id: row.shared}) ON CREATE SET verse.reference = row.reference
CREATE (verse)<-[:OF]-(segment)-[:FROM]->(edition)
WITH edition, segment, row, COLLECT { MATCH (segment)<-[:IN]-(token) RETURN token } AS tokens
// Of two tokens in one place, the one with the right form stays.
WITH *, [at IN range(0, size(row.forms) - 1) |
  ([t IN tokens WHERE t.position = at AND t.form = row.forms[at]]
    + [t IN tokens WHERE t.position = at])[0]] AS kept
FOREACH (surplus IN [t IN tokens WHERE none(k IN kept WHERE coalesce(k = t, false))] |
  DETACH DELETE surplus)
WITH edition, segment, row
UNWIND range(0, size(row.forms) - 1) AS position
MERGE (segment)<-[:IN]-(token:Token {position: position})
SET token.form = row.forms[position], token.word = row.words[position], token.edition = edition.name,
  token.start = row.bounds[2 * position], token.end = row.bounds[2 * position + 1]
