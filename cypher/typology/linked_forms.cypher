// The forms that the best links give some tokens: [edition, the tokens' numbers, the forms] each.
// $ids: the tokens' element ids; $editions: the names of those to look in
// :param {ids: [], editions: ['fin-x-demo']}

UNWIND range(0, size($ids) - 1) AS number
MATCH (x) WHERE elementId(x) = $ids[number]
MATCH (x)-[:LINK]-(y)
WITH y.edition AS edition, collect(number) AS numbers, collect(y.form) AS forms
WHERE edition IN $editions
RETURN collect([edition, numbers, forms]) AS editions
