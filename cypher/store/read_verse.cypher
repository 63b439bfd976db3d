// One verse's segment in every edition that has it, in the order of loading.
// $verse: a shared id
MATCH (:Verse {id: $verse})<-[:OF]-(segment)-[:FROM]->(owner:Edition)
RETURN owner.name AS edition, segment.verse AS verse, segment.text AS text,
  split(coalesce(segment.tokenised, segment.text), ' ') AS tokens, segment.through AS through
ORDER BY owner.rank
