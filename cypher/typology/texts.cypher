// An edition's verses within a range, as tokens with spaces between them.
// $edition (edition): its name
// $first (verse): the first shared id, compared as text
// $last (verse): the last
// :param {edition: 'eng-engwebp', first: '43003001', last: '43003036'}

MATCH (:Edition {name: $edition})<-[:FROM]-(segment)-[:OF]->(verse)
WHERE $first <= verse.id <= $last
RETURN collect(verse.id) AS verses, collect(coalesce(segment.tokenised, segment.text)) AS texts
