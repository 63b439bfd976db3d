// Deletes a run's edges that start in some verses, or elsewhere in their groups, wherever they end.
// $run: its id, or '' for edges that name no run; $verses: shared ids
CALL () {
  MATCH (verse:Verse)<-[:OF]-(segment) WHERE verse.id IN $verses RETURN segment
  UNION
  MATCH (segment)-[paired:PAIRED {run: $run}]->() WHERE paired.verse IN $verses RETURN segment
}
MATCH (segment)<-[:IN]-()-[link:ALIGNED|PREDICTED|GOLD]->()
WHERE coalesce(toStringOrNull(link.run), '') = $run
DELETE link
