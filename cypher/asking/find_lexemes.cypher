// Some words: [edition, form, forms, count, gloss] each.
// $words: [edition, form] each
UNWIND $words AS wanted
MATCH (word:Lexeme {form: wanted[1]}) USING INDEX word:Lexeme(form) WHERE word.edition = wanted[0]
RETURN collect([word.edition, word.form, word.forms, word.count, word.gloss]) AS words
