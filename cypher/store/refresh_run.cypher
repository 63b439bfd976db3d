// Updates an alignment or a prediction, some of whose changed verses have been made again.
// $run: its id; $verses: their shared ids
MATCH (run:Run {id: $run})
MATCH ()-[paired:PAIRED {run: $run}]->() WHERE paired.verse IS NOT NULL
WITH run, count(*) AS verses,
  sum(size([link IN paired.links WHERE run.kind <> 'alignment' OR link % 10 = 3])) AS links
SET run.verses = verses, run.links = links,
  run.changed = [verse IN run.changed WHERE NOT verse IN $verses]
