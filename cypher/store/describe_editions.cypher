// Gives editions their language's name, family and coordinates.
// $languages: a map of properties for each language code
MATCH (edition:Edition) WHERE $languages[edition.language] IS NOT NULL
SET edition += $languages[edition.language]
