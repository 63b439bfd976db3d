// Every edition, in the order of loading. No parameters.
MATCH (edition:Edition)-[:OUTLINED]->(:Outline)
RETURN properties(edition) AS edition ORDER BY edition.rank
