// No two runs have one id. No parameters.
CREATE CONSTRAINT mpwa_run_id IF NOT EXISTS FOR (run:Run) REQUIRE run.id IS UNIQUE
