// Deletes the features that were found from some editions' links, and those that no language has then.
// $editions: the names of a pair, or of one edition
CALL () {
  MATCH (:Language {mpwa: true})-[found:HAS|UNDECIDED]->(:Feature {mpwa: true})
  WHERE all(name IN $editions WHERE name IN [found.source, found.edition])
  DELETE found
}
MATCH (feature:Feature {mpwa: true}) WHERE NOT EXISTS { (feature)--() }
DELETE feature
