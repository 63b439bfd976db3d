// For each of some tokens, those that it is linked with: [edition, verse, position, form, word, id].
// $ids: their element ids; $runs: the ids of the runs to follow, or null for the best links
// $attached: whether attached links count; $editions: only these, or null
// $onward: the editions whose tokens are listed with their ids; the verse is the edition's own id
UNWIND $ids AS id
MATCH (x) WHERE elementId(x) = id
CALL (x) {
  CALL (x) {
    WITH x WHERE $runs IS NULL
    MATCH (x)-[:LINK]-(y) RETURN y
    UNION ALL
    WITH x WHERE $runs IS NULL AND $attached
    MATCH (x)-[:ATTACHED]-(y) RETURN y
    UNION ALL
    WITH x WHERE $runs IS NOT NULL
    MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y)
    WHERE link.run IN $runs AND ($attached OR coalesce(link.core, true))
    RETURN y
  }
  WITH y, y.edition AS edition WHERE coalesce(edition IN $editions, true)
  OPTIONAL MATCH (y)-[:FORM_OF]->(word)
  RETURN collect([edition, [(y)-[:IN]->(segment) | segment.verse][0], y.position, y.form, word.form,
    CASE WHEN edition IN $onward THEN elementId(y) END]) AS counterparts
}
RETURN collect(id) AS ids, collect(counterparts) AS counterparts
