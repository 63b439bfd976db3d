// Gives segments without a whole edition a hidden one, for the sweep to delete.
// $edition: their edition's id; $name: its name
OPTIONAL MATCH (broken:Edition {id: $edition})
DETACH DELETE broken
MERGE (edition:HiddenEdition {id: $edition}) SET edition.name = $name
WITH edition
MATCH (segment:Segment {edition_id: $edition})
MERGE (segment)-[:FROM]->(edition)
