// The best links of a verse. LINK joins two words that render each other, and ATTACHED adds a word such as an article.
// $verses: the shared ids of the first edition's segments; $first, $second: the editions' names
MATCH (verse:Verse)<-[:OF]-(:Segment {edition: $first})<-[:IN]-(x)
WHERE verse.id IN $verses
MATCH (x)-[link:LINK|ATTACHED]-(y:Token {edition: $second})
RETURN x.form AS first, y.form AS second, type(link) AS link
ORDER BY verse.id, x.position, y.position
