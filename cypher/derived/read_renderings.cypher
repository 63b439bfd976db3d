// The RENDERED_AS edges between two editions: the element ids of each and its ends, then its properties.
// $source, $target: the editions' names
MATCH (word:Lexeme {edition: $target})
CALL (word) {
  MATCH (word)-[r:RENDERED_AS]-(other) WHERE other.edition = $source
  RETURN r
}
RETURN collect([elementId(r), elementId(startNode(r)), elementId(endNode(r)),
  r.count, r.share, r.occurrences, r.reverse_share, r.linked, r.phrase, r.reverse_phrase]) AS edges
