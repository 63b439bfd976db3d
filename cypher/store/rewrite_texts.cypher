// Sets the properties of some segments, and the starts and ends of their tokens.
// $edition: its id; $rows: {segment, bounds} each
UNWIND $rows AS row
MATCH (segment:Segment {edition_id: $edition, verse: row.segment.verse})
SET segment += row.segment
WITH segment, row.bounds AS bounds
MATCH (segment)<-[:IN]-(token)
SET token.start = bounds[2 * token.position], token.end = bounds[2 * token.position + 1]
