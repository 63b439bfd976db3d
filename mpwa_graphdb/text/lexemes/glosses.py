"""Finds words by their English glosses."""

import re
from collections.abc import Iterable

from mpwa_graphdb.text.lexemes.wording import Lexeme

_REMARK = re.compile(r"\([^)]*\)|\[[^\]]*\]")
_CITING = re.compile("^(?:to|the|an?|i) ")
# Lexicons of Greek cite a verb in the first person. Only here is that not the English infinitive.
_FIRST_PERSON = re.compile(r"^am\b")


def mainly_meaning(english: str, lexemes: Iterable[Lexeme]) -> list[Lexeme]:
    """Those whose first sense it is, else any sense, else a word of a sense. The commonest first.

    So "be" is εἰμί 'am, exist', and not ἄρχω 'rule, be first; (mid.) begin'.
    """
    wanted = _sense(english)
    as_a_word = re.compile(rf"(?<!\w){re.escape(wanted)}(?!\w)")
    first, later, partly = list[Lexeme](), list[Lexeme](), list[Lexeme]()
    for lexeme in sorted(lexemes, key=lambda lexeme: -lexeme.tokens):
        senses = list(map(_sense, re.split("[,;/]", _REMARK.sub("", lexeme.gloss or ""))))
        if wanted in senses:
            (first if senses[0] == wanted else later).append(lexeme)
        elif any(map(as_a_word.search, senses)):
            partly.append(lexeme)
    return (first or later or partly) if wanted else []


def _sense(text: str) -> str:
    return _FIRST_PERSON.sub("be", _CITING.sub("", " ".join(text.lower().split())))
