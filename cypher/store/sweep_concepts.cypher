// Deletes some of a run's concepts.
// $run: its id; $batch: how many
MATCH (concept:Concept {run: $run})
WITH concept LIMIT $batch
DETACH DELETE concept
RETURN count(*) AS swept
