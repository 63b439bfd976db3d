// Counts the segments whose edition, or its outline, is gone. No parameters.
WITH COLLECT {
  MATCH (edition:Edition)-[:OUTLINED]->(:Outline) RETURN edition.id AS id
  UNION
  MATCH (edition:HiddenEdition) RETURN edition.id AS id
} AS known
MATCH (segment:Segment) WHERE segment.edition_id IS NOT NULL AND NOT segment.edition_id IN known
RETURN segment.edition_id AS id, segment.edition AS name, count(*) AS segments
