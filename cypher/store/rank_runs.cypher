// Sets whether runs are preferred, and with that their rank among the best links.
// $runs: {id, preferred, rank} each
UNWIND $runs AS given
MATCH (run:Run {id: given.id})
SET run.preferred = given.preferred, run.rank = given.rank
