// One verse in every edition, under each edition's own verse id. A verse in a span gives the span.
// $verse (verse): a reference or a shared id
// :param {verse: 'John 3:16'}

MATCH (verse:Verse) WHERE verse.id = $verse OR verse.reference = $verse
CALL (verse) {
  MATCH (verse)<-[:OF]-(segment) RETURN segment
  UNION
  // The spans of its chapter that reach into it.
  MATCH (begun:Verse) WHERE left(verse.id, 5) <= begun.id < verse.id AND verse.reference <> verse.id
  MATCH (begun)<-[:OF]-(segment)
  WHERE toInteger(begun.id) + toInteger(segment.through) - toInteger(segment.verse) >= toInteger(verse.id)
  RETURN segment
}
MATCH (segment)-[:FROM]->(edition) WHERE edition:Edition
RETURN edition.name AS edition, edition.language AS language, segment.verse AS verse,
  segment.text AS text
ORDER BY edition
