// Makes or updates the corpus of a source, as the one last worked on.
// $corpus: {source, hubs, references}
OPTIONAL MATCH (other:Corpus {mpwa: true}) WHERE other.source <> $corpus.source
WITH coalesce(max(other.turn), 0) + 1 AS turn
MERGE (corpus:Corpus {source: $corpus.source, mpwa: true})
SET corpus += $corpus, corpus.turn = turn
