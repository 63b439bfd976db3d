// An edition's words from the rarest, each as its count, name and forms with tabs between them.
// One string is several times quicker to send than lists are.
// $edition (edition): its name
// :param {edition: 'fin-x-demo'}

MATCH (word:Lexeme {edition: $edition})
WITH word ORDER BY word.count, word.form
RETURN collect(reduce(line = word.count + '\t' + word.form, form IN word.forms | line + '\t' + form))
  AS words
