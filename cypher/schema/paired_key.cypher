// Finds a run's packed links by shared verse id. No parameters.
CREATE INDEX mpwa_paired_key IF NOT EXISTS FOR ()-[paired:PAIRED]-() ON (paired.run, paired.verse)
