// Sets the annotations of tokens. A null removes what was there.
// $edition: its id; $rows: {verse, tokens} each, with a map of properties for each position
UNWIND $rows AS row
MATCH (:Segment {edition_id: $edition, verse: row.verse})<-[:IN]-(token)
SET token += row.tokens[token.position]
