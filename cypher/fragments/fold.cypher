// A word as the index holds it. text/folding.py is its twin in Python.
// Needs `typed`. Adds `folded`.

// Folded as the stored words are: no pointing, no Greek accents, no case, nothing invisible.
WITH *, coalesce(nullIf(normalize(reduce(
  s = '', c IN split(normalize(toLower(typed), NFD), '') | s + CASE
  WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670]' THEN ''
  WHEN c =~ '[\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]' THEN ''
  WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
  WHEN right(s, 1) + c = 'i\u0307' THEN ''
  WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
  ELSE toLower(toUpper(c)) END)), ''), typed) AS folded
