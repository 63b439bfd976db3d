// Gives the runs the properties that an earlier format lacked.
// $runs: {id, packed, changed, preferred, rank} each
UNWIND $runs AS given
MATCH (run:Run {id: given.id})
SET run += given
