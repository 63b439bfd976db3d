// Corrects an edition's counts.
// $edition: its id; $verses, $tokens: the right counts
MATCH (edition:Edition {id: $edition})
SET edition.verses = $verses, edition.tokens = $tokens
