// Updates a run whose verses were rewritten. What was trained on rewritten gold turns stale.
// $run: its id; $kinds: those of its links that count; $corrected, $changed: its new lists of verses
MATCH (run:Run {id: $run})
MATCH ()-[paired:PAIRED {run: $run}]->() WHERE paired.verse IS NOT NULL
WITH run, count(DISTINCT paired.verse) AS verses,
  sum(size([link IN paired.links WHERE link % 10 IN $kinds])) AS links
SET run.verses = verses, run.links = links, run.corrected = $corrected, run.changed = $changed
WITH run WHERE run.kind = 'gold'
MATCH (user:Run) WHERE run.id IN user.inputs
SET user.stale = true
