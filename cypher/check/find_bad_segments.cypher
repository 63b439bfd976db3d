// The verses in which an edition differs from its outline. `whole` says that the text is there.
// $edition: its id; $rows: {verse, shared, size} each, from the outline
MATCH (edition:Edition {id: $edition})
UNWIND $rows AS row
WITH edition, row,
  COLLECT { MATCH (found:Segment {edition_id: $edition, verse: row.verse}) RETURN found } AS found
WITH edition, row, found, found[0] AS segment
WITH *, split(coalesce(segment.tokenised, segment.text), ' ') AS forms
WITH *, coalesce(size(found) = 1 AND size(forms) = row.size, false) AS whole
WHERE NOT whole OR NOT coalesce(
  segment.size = row.size
  AND [(segment)-[:FROM]->(owner) | owner] = [edition]
  AND [(segment)-[:OF]->(verse) | verse.id] = [row.shared]
  AND COLLECT {
    MATCH (segment)<-[:IN]-(token)
    WITH token.position AS position, token.form AS form ORDER BY position
    RETURN [position, form]
  } = [position IN range(0, row.size - 1) | [position, forms[position]]],
  false
)
RETURN row.verse AS verse, whole
