// The verses in which a word has one rendering.
// $word, $source: the word's form and edition; $rendering, $target: those of the word or phrase for it
MATCH (word:Lexeme {form: $word, edition: $source})-[r:RENDERED_AS]-(used {edition: $target})
WHERE $rendering IN [used.form, r.phrase, r.reverse_phrase]
WITH word, used ORDER BY r.count DESC LIMIT 1
MATCH (word)<-[:FORM_OF]-(x)-[:LINK]-(y)-[:FORM_OF]->(used)
MATCH (verse)<-[:OF]-(segment)<-[:IN]-(x), (y)-[:IN]->(translation)
RETURN DISTINCT verse.id AS verse, verse.reference AS reference, segment.text AS text,
  translation.text AS translation
ORDER BY toInteger(left(verse, 8)), verse
