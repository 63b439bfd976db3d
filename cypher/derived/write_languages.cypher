// Writes languages, and says anew which editions are written in them.
// $rows: {properties, editions} each, with the editions' ids
UNWIND $rows AS row
MERGE (language:Language {code: row.properties.code, mpwa: true})
SET language = row.properties
FOREACH (old IN [(language)<-[old:WRITTEN_IN]-() | old] | DELETE old)
WITH row, language
MATCH (edition:Edition)-[:OUTLINED]->() WHERE edition.id IN row.editions
CREATE (edition)-[:WRITTEN_IN]->(language)
