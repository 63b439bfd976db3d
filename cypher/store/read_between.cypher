// The packed links of some runs among some segments, with the own ids of their two ends.
// $segments: [edition id, own verse id] each; $runs: the runs' ids
UNWIND $segments AS wanted
MATCH (first:Segment {edition_id: wanted[0], verse: wanted[1]})-[paired:PAIRED]->(second)
WHERE paired.run IN $runs
RETURN paired.run AS run, paired.verse AS verse, first.verse AS first, second.verse AS second,
  paired.links AS links, coalesce(paired.weights, false) AS weights
