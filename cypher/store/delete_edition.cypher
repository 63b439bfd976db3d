// Deletes a hidden edition whose segments are gone, and its corpus unless a new draft has its name.
// $edition: its id
MATCH (edition:HiddenEdition {id: $edition})
OPTIONAL MATCH (edition)-[:OUTLINED]->(outline:Outline)
OPTIONAL MATCH (corpus:Corpus {source: edition.name, mpwa: true})
  WHERE NOT EXISTS { (:Edition {name: edition.name}) }
DETACH DELETE edition, outline, corpus
