// Corrects a run's counts.
// $run: its id; $verses, $links: the right counts
MATCH (run:Run {id: $run})
SET run.verses = $verses, run.links = $links
