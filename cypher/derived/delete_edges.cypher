// Deletes some derived edges.
// $ids: their element ids
UNWIND $ids AS id
MATCH ()-[edge]->() WHERE elementId(edge) = id
DELETE edge
