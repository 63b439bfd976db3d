// The annotated editions, each with its own verse ids. No parameters.
MATCH (edition:Edition {annotated: true})-[:OUTLINED]->(outline:Outline)
RETURN edition.id AS id, outline.verses AS verses
