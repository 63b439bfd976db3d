// Each language's value of a feature, with its evidence.
// $feature: its id; $source: the name of the edition that it was found from
MATCH (language:Language)-[found:HAS|UNDECIDED {source: $source}]->(:Feature {id: $feature})
RETURN language.name AS language, language.family AS family, found.edition AS edition,
  found.meaning AS value, found.evidence AS evidence, found.counted AS counted,
  found.markers AS markers, found.examples AS examples
ORDER BY language
