// By the shared id of the target's segments, the runs that their BEST edges name.
// One that points the wrong way names ''.
// $source, $target: the editions' ids
MATCH (:Edition {id: $target})<-[:FROM]-(second)-[:OF]->(verse)
MATCH (second)-[best:BEST]-(first) WHERE first.edition_id = $source
WITH verse.id AS verse, collect(CASE startNode(best) WHEN first THEN coalesce(best.run, '') ELSE '' END) AS runs
RETURN collect(verse) AS verses, collect(runs) AS runs
