// Makes an edition the one that its language code means.
// $edition: its id; $language: its code
MATCH (edition:Edition {language: $language})
SET edition.preferred = edition.id = $edition
