// Writes a batch of an unfinished run's concepts, unless a commit that seemed lost has done so.
// $run: its id; $batch: this batch's number, from 0; $rows: [properties, members] each,
// where a member is [edition name, own verse id, position, the edge's properties]
MATCH (run:Run {id: $run, status: 'running'}) WHERE coalesce(run.batches, 0) = $batch
SET run.batches = $batch + 1
WITH run
UNWIND $rows AS row
CREATE (concept:Concept) SET concept = row[0], concept.run = $run
WITH concept, row
UNWIND row[1] AS member
MATCH (segment:Segment {edition: member[0], verse: member[1]})
CALL (segment, member) {
  MATCH (segment)<-[:IN]-(token) WHERE token.position = member[2]
  RETURN token
}
CREATE (token)-[means:MEANS]->(concept) SET means = member[3]
