// An edition's annotated verses, in which `mpwa-db typology` finds its constructions.
// $edition (edition): its name
// :param {edition: 'grc-x-n1904'}

MATCH (:Edition {name: $edition, annotated: true})<-[:FROM]-(segment)-[:OF]->(verse)
RETURN verse.id AS verse, COLLECT {
  MATCH (segment)<-[:IN]-(t)
  RETURN [t.form, t.lemma, t.upos, null, coalesce(t.features, []), t.head, t.deprel, t.gloss]
  ORDER BY t.position
} AS tokens
ORDER BY verse
