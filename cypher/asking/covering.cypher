// For each of some verses, the segments that one edition has links with there: [edition, own id].
// $edition: its id; $verses: its own verse ids; $runs: the ids of the runs, or null for the best links
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
RETURN collect(segment.verse) AS verses, collect(CASE WHEN $runs IS NULL
  THEN [(segment)-[:BEST]-(other) | [other.edition, other.verse]]
  ELSE [(segment)-[paired:PAIRED]-(other) WHERE paired.run IN $runs | [other.edition, other.verse]]
  END) AS segments
