// The lemmas of an edition, each with its folded form.
// $edition: its id
MATCH (:Edition {id: $edition})<-[:FROM]-()<-[:IN]-(token) WHERE token.lemma IS NOT NULL
RETURN DISTINCT token.lemma AS lemma, token.headword AS headword
