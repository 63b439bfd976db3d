// Hides every edition and run for the sweep to delete, and tells readers to read again.
// No parameters.
MATCH (store:MpwaStore)
SET store.retirements = store.retirements + 1
WITH store
CALL () {
  MATCH (run:Run) WHERE run.editions IS NOT NULL
  SET run.status = 'retired'
}
CALL () {
  MATCH (corpus:Corpus {mpwa: true})
  DETACH DELETE corpus
}
MATCH (edition:Edition) WHERE edition.fingerprint IS NOT NULL
SET edition:HiddenEdition
REMOVE edition:Edition
