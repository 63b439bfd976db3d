// The editions that are unfinished or retired, and how many BEST edges their segments have. No parameters.
MATCH (edition:HiddenEdition)
RETURN edition.id AS id, edition.name AS name, edition.verses AS verses,
  EXISTS { (:Edition {name: edition.name}) } AS is_replaced,
  COUNT { (edition)<-[:FROM]-()-[:BEST]-() } AS linked
