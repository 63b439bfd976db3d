// The editions, each with its own verse ids. No parameters.
MATCH (edition:Edition)-[:OUTLINED]->(outline:Outline)
RETURN edition.id AS id, edition.annotated AS annotated, outline.verses AS verses
