// Finds the finished runs. No parameters.
CREATE INDEX mpwa_run_status IF NOT EXISTS FOR (run:Run) ON (run.status)
