// The corpora, the one last worked on first. No parameters.
MATCH (corpus:Corpus {mpwa: true}) WHERE EXISTS { (:Edition {name: corpus.source}) }
RETURN corpus.source AS source, corpus.hubs AS hubs, corpus.references AS references
ORDER BY corpus.turn DESC
