// No two editions have one name. No parameters.
CREATE CONSTRAINT mpwa_edition_name IF NOT EXISTS FOR (edition:Edition) REQUIRE edition.name IS UNIQUE
