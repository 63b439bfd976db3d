// Makes the ids of an edition that is no Bible their own references.
// $edition: its id
MATCH (:Edition {id: $edition})<-[:FROM]-()-[:OF]->(verse) WHERE verse.reference <> verse.id
SET verse.reference = verse.id
