// Finds a segment in one copy of an edition, even while another copy replaces it. No parameters.
CREATE INDEX mpwa_segment_key IF NOT EXISTS FOR (segment:Segment) ON (segment.edition_id, segment.verse)
