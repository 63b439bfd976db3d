// Some verses in some editions: [shared id, edition, text, tokens with spaces between them].
// $rows: [shared id, the editions' names] each
UNWIND $rows AS row
MATCH (:Verse {id: row[0]})<-[:OF]-(segment) WHERE segment.edition IN row[1]
  AND EXISTS { (segment)-[:FROM]->(:Edition) }
RETURN collect([row[0], segment.edition, segment.text, coalesce(segment.tokenised, segment.text)]) AS texts
