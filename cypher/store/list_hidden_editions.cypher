// The editions that are unfinished or retired. No parameters.
MATCH (edition:HiddenEdition)
RETURN edition.id AS id, edition.name AS name, edition.verses AS verses
