// Writes lemmas anew in some verses.
// $edition: its id; $verses: its own verse ids; $lemmas: {lemma, headword} by the stored lemma
UNWIND $verses AS verse
MATCH (:Segment {edition_id: $edition, verse: verse})<-[:IN]-(token) WHERE token.lemma IS NOT NULL
WITH token, $lemmas[token.lemma] AS respelt WHERE respelt IS NOT NULL
SET token += respelt
