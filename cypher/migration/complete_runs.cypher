// Gives the runs the properties that an earlier format lacked.
// $runs: all of each one's properties
UNWIND $runs AS given
MATCH (run:Run {id: given.id})
SET run += given
