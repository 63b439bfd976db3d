// Every shared verse id, with how many segments it has. No parameters.
MATCH (verse:Verse) WHERE verse.id IS NOT NULL
RETURN verse.id AS verse, COUNT { (verse)<-[:OF]-() } AS segments ORDER BY verse
