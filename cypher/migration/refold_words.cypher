// Sets the folded forms of some verses' tokens.
// $edition: its id; $rows: {verse, words} each, with a word for each position
UNWIND $rows AS row
MATCH (:Segment {edition_id: $edition, verse: row.verse})<-[:IN]-(token)
WHERE token.word <> row.words[token.position]
SET token.word = row.words[token.position]
