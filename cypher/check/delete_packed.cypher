// Deletes some PAIRED relationships.
// $ids: their element ids
UNWIND $ids AS id
MATCH ()-[paired:PAIRED]->() WHERE elementId(paired) = id
DELETE paired
