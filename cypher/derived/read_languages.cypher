// The languages, each with the ids of the editions that are written in it. No parameters.
MATCH (language:Language {mpwa: true})
RETURN properties(language) AS properties,
  COLLECT { MATCH (language)<-[:WRITTEN_IN]-(edition) RETURN edition.id ORDER BY edition.id } AS editions
