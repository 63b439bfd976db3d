// Gives a language features, in place of those that it had, and of any found in another edition.
// $language: its code; $edition: the name of the one that shows them; $rows: {id, name, properties} each
MATCH (language:Language {code: $language, mpwa: true})
CALL (language) {
  MATCH (language)-[old:HAS|UNDECIDED]->(feature:Feature {mpwa: true})
  WHERE old.edition <> $edition OR feature.id IN [row IN $rows | row.id]
  DELETE old
}
UNWIND $rows AS row
MERGE (feature:Feature {id: row.id, mpwa: true})
SET feature.name = row.name
CREATE (language)-[found:$(CASE WHEN row.properties.value IS NULL THEN 'UNDECIDED' ELSE 'HAS' END)]->(feature)
SET found = row.properties
