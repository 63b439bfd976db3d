// One verse in every edition, under each edition's own verse id.
// $verse (verse): a reference or a shared id
// :param {verse: 'John 3:16'}

MATCH (verse:Verse) WHERE verse.id = $verse OR verse.reference = $verse
MATCH (verse)<-[:OF]-(segment)-[:FROM]->(edition) WHERE edition:Edition
RETURN edition.name AS edition, edition.language AS language, segment.verse AS verse,
  segment.text AS text
ORDER BY edition
