// The features, parts of speech and relations in an edition's annotations.
// $edition: its id
MATCH (:Edition {id: $edition, annotated: true})<-[:FROM]-()<-[:IN]-(token)
UNWIND [token.upos, token.deprel] + coalesce(token.features, []) AS tag
WITH DISTINCT tag WHERE tag IS NOT NULL
RETURN tag
