// How many MEANS edges each run's concepts have. No parameters.
MATCH (concept:Concept) WHERE concept.run IS NOT NULL
RETURN concept.run AS run, sum(COUNT { (concept)<-[:MEANS]-() }) AS links
