// The languages of some editions, each with its features: [the feature's properties, the edge's].
// $editions: their names
MATCH (edition:Edition)-[:WRITTEN_IN]->(language:Language {mpwa: true}) WHERE edition.name IN $editions
WITH DISTINCT language
RETURN properties(language) AS language,
  [(language)-[has:HAS]->(feature:Feature {mpwa: true}) | [properties(feature), properties(has)]] AS features
ORDER BY language.code
