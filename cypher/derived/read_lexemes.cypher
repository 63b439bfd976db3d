// An edition's words: [id, form, forms, count, gloss, language] each.
// $edition: its name
MATCH (l:Lexeme {edition: $edition})
RETURN collect([elementId(l), l.form, l.forms, l.count, l.gloss, l.language]) AS lexemes
