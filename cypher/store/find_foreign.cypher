// One row if the database holds a node that is not this product's. No parameters.
MATCH (node:!(Token|Segment|Verse|Edition|HiddenEdition|Outline|Run|Model|Concept|Lexeme|MpwaStore|MpwaLock|MpwaTask))
WHERE node.mpwa IS NULL
RETURN labels(node) AS labels LIMIT 1
