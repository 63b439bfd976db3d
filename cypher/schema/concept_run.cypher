// Finds a run's concepts. No parameters.
CREATE INDEX mpwa_concept_run IF NOT EXISTS FOR (concept:Concept) ON (concept.run)
