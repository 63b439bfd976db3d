// What `typology` has found from one source.
// $source: its name; $version: that of mpwa-db, since another may have had other rules
MATCH (:Language {mpwa: true})-[found:HAS|UNDECIDED {source: $source, version: $version}]->(feature)
RETURN feature.id AS feature, properties(found) AS found
