// How many segments an edition has.
// $edition: its id
MATCH (edition:Edition {id: $edition})
RETURN COUNT { (edition)<-[:FROM]-() } AS segments
