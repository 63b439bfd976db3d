// The shared ids within a range that a finished edition has.
// $first, $last: the ends of the range, compared as text
MATCH (verse:Verse) WHERE $first <= verse.id <= $last
  AND EXISTS { (verse)<-[:OF]-()-[:FROM]->(:Edition) }
RETURN verse.id AS id ORDER BY id
