// An edition's table of contents.
// $edition: its id
MATCH (:Edition {id: $edition})-[:OUTLINED]->(outline:Outline)
RETURN outline.verses AS verses, outline.moved AS moved, outline.moved_to AS moved_to,
  outline.sizes AS sizes, outline.lengths AS lengths, outline.versification AS versification,
  outline.vrs AS vrs, outline.forced AS forced
