// The text of some segments.
// $edition: its id; $verses: its own verse ids
MATCH (segment:Segment {edition_id: $edition}) WHERE segment.verse IN $verses
RETURN collect(segment.verse) AS ids,
  collect([segment.text, segment.tokenised, segment.through, segment.markup, segment.bounds]) AS segments
