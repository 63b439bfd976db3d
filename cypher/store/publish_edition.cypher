// Shows a whole edition to readers. No row if it is gone, or lacks segments.
// $edition: its id
MATCH (edition:HiddenEdition|Edition {id: $edition})
WHERE COUNT { (edition)<-[:FROM]-() } = edition.verses
SET edition:Edition
REMOVE edition:HiddenEdition
RETURN edition.id AS id
