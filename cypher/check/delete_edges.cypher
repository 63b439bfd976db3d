// Deletes a run's edges that start in some verses, wherever they end.
// $run: its id, or '' for edges that name no run; $verses: shared ids
MATCH (verse:Verse)<-[:OF]-()<-[:IN]-()-[link:ALIGNED|PREDICTED|GOLD]->()
WHERE verse.id IN $verses AND coalesce(toStringOrNull(link.run), '') = $run
DELETE link
