// Writes lemmas as keyboards do: in Unicode's form NFC, with a tonos and not an oxia, and once
// folded without invisible characters.
// $edition: its id; $verses: its own verse ids; $invisible: a pattern for one such character
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
MATCH (segment)<-[:IN]-(token)
WHERE token.lemma IS NOT NORMALIZED OR token.headword =~ '.*' + $invisible + '.*'
WITH token, reduce(s = '', c IN split(token.headword, '') |
  s + CASE WHEN c =~ $invisible THEN '' ELSE c END) AS headword
SET token.lemma = normalize(token.lemma),
  token.headword = coalesce(nullIf(normalize(headword), ''), token.lemma)
