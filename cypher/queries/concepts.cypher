// The concepts that `mpwa-db concepts` found, with each edition's words for them.
// $verse (verse = null): only this verse
// $run (concepts run = null): only this run; otherwise, each verse's newest
// :param {verse: 'John 3:16', run: null}

MATCH (run:Run {status: 'finished'}) WHERE run.id = coalesce($run, run.id)
MATCH (concept:Concept {run: run.id})
MATCH (verse:Verse {id: concept.verse})
WHERE $verse IS NULL OR $verse IN [verse.id, verse.reference]
WITH verse, run, collect(concept) AS concepts ORDER BY toInteger(substring(run.id, 1)) DESC
WITH verse, collect(concepts)[0] AS concepts
UNWIND concepts AS concept
MATCH (concept)<-[:MEANS]-(token)
WITH verse, concept, token ORDER BY token.position
WITH verse, concept, token.edition AS edition, collect(token.form) AS words
RETURN verse.id AS verse, verse.reference AS reference, concept.run AS run,
  concept.number AS concept, concept.name AS name, edition, words
ORDER BY toInteger(left(verse, 8)), verse, concept, edition
