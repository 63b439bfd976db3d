// An edition's words, each as one string: its count, its name and its forms, with tabs between.
// That is several times quicker to send than lists are.
// $edition (edition): its name
// :param {edition: 'fin-x-demo'}

MATCH (word:Lexeme {edition: $edition})
RETURN collect(reduce(line = word.count + '\t' + word.form, form IN word.forms | line + '\t' + form))
  AS words
