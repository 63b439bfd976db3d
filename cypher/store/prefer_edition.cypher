// Makes an edition the one that its language code means.
// $edition: its id; $language: its code
MATCH (edition:Edition {language: $language})
SET edition.preferred = edition.id = $edition
WITH count(*) AS editions
// A language's features are those of the edition that its code means.
MATCH (:Language {code: $language, mpwa: true})-[found:HAS|UNDECIDED]->(:Feature {mpwa: true})
WHERE NOT EXISTS { (:Edition {id: $edition, name: found.edition}) }
DELETE found
