// The links that only one of two choices of links has, in the verses that both cover.
// A link is added if only `links` has it, and removed if only `against` has it.
// $source (edition = null): only the pairs with this edition or language
// $target (edition = null): and with this one
// $verse (verse = null): only this verse
// :param {source: 'grc', target: null, verse: 'John 3:16'}
// This file sets the best links against the aligner's. The command also takes:
// $links (links = best): best, aligned, gold, latest or a run's id
// $against (links = aligned): the links of the same pair to compare them with

MATCH (verse:Verse) WHERE coalesce($verse IN [verse.id, verse.reference], true)
WITH DISTINCT verse
MATCH (verse)<-[:OF]-(a)-[best:BEST]-(b), (a)-[:FROM]->(e:Edition), (b)-[:FROM]->(f:Edition)
WHERE coalesce($source IN [e.name, e.language], a = startNode(best))
  AND coalesce($target IN [e.name, e.language, f.name, f.language], true)
WITH DISTINCT verse, a, b
MATCH (a)-[paired:PAIRED]-(b), (aligner:Run {id: paired.run, kind: 'alignment', status: 'finished'})
WITH DISTINCT verse, a, b, aligner
MATCH (a)<-[:IN]-(x)-[link:LINK|ATTACHED|ALIGNED]-(y)-[:IN]->(b)
WHERE coalesce(link.run, aligner.id) = aligner.id
WITH verse, x, y, collect(type(link)) AS types WHERE size(types) = 1
RETURN verse.id AS verse, verse.reference AS reference,
  CASE types[0] WHEN 'ALIGNED' THEN 'removed' ELSE 'added' END AS change,
  x.edition AS source, x.form AS word, x.position AS position,
  y.edition AS target, y.form AS target_word, y.position AS target_position
ORDER BY source, target, toInteger(left(verse, 8)), verse, position, target_position
