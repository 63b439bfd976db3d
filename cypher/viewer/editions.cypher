// The store's editions.
MATCH (edition:Edition)
RETURN edition.name AS edition, coalesce(edition.language_name, edition.language) AS language,
  edition.family AS family, edition.verses AS verses, edition.tokens AS tokens
ORDER BY language, edition
