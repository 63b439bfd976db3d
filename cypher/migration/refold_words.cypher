// Takes the invisible characters, such as soft hyphens, out of folded forms.
// $edition: its id; $verses: its own verse ids; $invisible: a pattern for one such character
MATCH (segment:Segment {edition_id: $edition})
WHERE segment.verse IN $verses AND segment.text =~ '(?s).*' + $invisible + '.*'
MATCH (segment)<-[:IN]-(token) WHERE token.word =~ '.*' + $invisible + '.*'
WITH token,
  reduce(s = '', c IN split(token.word, '') | s + CASE WHEN c =~ $invisible THEN '' ELSE c END) AS word
SET token.word = coalesce(nullIf(normalize(word), ''), token.form)
