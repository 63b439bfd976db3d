// Writes lemmas as keyboards do, in Unicode's form NFC: with a tonos, not an oxia.
// $edition: its id; $verses: its own verse ids
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
MATCH (segment)<-[:IN]-(token) WHERE token.lemma IS NOT NORMALIZED
SET token.lemma = normalize(token.lemma)
