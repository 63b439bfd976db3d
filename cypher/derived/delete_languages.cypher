// Deletes the languages that no edition is written in, and any second node of one language.
// $kept: the editions' codes
MATCH (language:Language {mpwa: true})
WITH language.code AS code, collect(language) AS nodes
UNWIND CASE WHEN code IN $kept THEN nodes[1..] ELSE nodes END AS language
DETACH DELETE language
