// Finds a segment by its edition's name and own verse id. No parameters.
CREATE INDEX mpwa_segment_verse IF NOT EXISTS FOR (segment:Segment) ON (segment.edition, segment.verse)
