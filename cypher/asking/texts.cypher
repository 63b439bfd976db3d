// Some segments: [edition, own verse id, text, tokens with spaces between them].
// $rows: [edition id, own verse id] each
UNWIND $rows AS row
MATCH (segment:Segment {edition_id: row[0], verse: row[1]})
RETURN collect([segment.edition, segment.verse, segment.text, coalesce(segment.tokenised, segment.text)]) AS texts
