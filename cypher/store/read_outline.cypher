// An edition's table of contents. Outlines of format 1 do not list the spans, so there
// they are read from the segments.
// $edition: its id
MATCH (edition:Edition {id: $edition})-[:OUTLINED]->(outline:Outline)
RETURN outline.verses AS verses, outline.moved AS moved, outline.moved_to AS moved_to,
  outline.sizes AS sizes, outline.lengths AS lengths, outline.versification AS versification,
  outline.vrs AS vrs, outline.forced AS forced,
  CASE WHEN outline.spans IS NULL THEN COLLECT {
    MATCH (edition)<-[:FROM]-(segment) WHERE segment.through IS NOT NULL
    UNWIND [segment.verse, segment.through] AS id
    RETURN id
  } ELSE outline.spans END AS spans
