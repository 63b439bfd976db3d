"""Splits a document into sentences."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

import regex

from mpwa_graphdb.text.unspaced import UNSPACED

_ENDS_A_SENTENCE = regex.compile(r"\p{Terminal_Punctuation}(?<![,，、])[\p{Pe}\p{Pf}\p{Pi}\"' ]*$")
_WRAPPED_IN_A_WORD = regex.compile(f"(?<=[{UNSPACED}，。])\n(?=[{UNSPACED}])", regex.VERSION1)
# An initial, as in J. Smith, or a number that is all of a heading so far.
_NO_END = regex.compile(r"(?:(?<![\p{L}\p{M}'’])(?:\p{Lu}(?<!I)|\p{Ll})|^\W*\d+)\. *$")
_WIDEST_WRAP = 120


def split_sentences(lines: Sequence[str], language: str | None) -> list[str]:
    """By Unicode's rules, and the abbreviations that ICU knows of the language."""
    from icu4py.breakers import SentenceBreaker

    sentences: list[str] = []
    for paragraph in _paragraphs(lines):
        pieces: list[str] = []
        for piece in SentenceBreaker(paragraph, f"{language or 'und'}@ss=standard"):
            if pieces and _goes_on(pieces[-1], piece):
                pieces[-1] += piece
            else:
                pieces.append(piece)
        sentences += filter(None, map(str.strip, pieces))
    return sentences


def _goes_on(before: str, piece: str) -> bool:
    """Whether ICU has cut after an initial, before "he said", or around a mark alone."""
    has_words = all(re.search(r"\w", each) for each in (before, piece))
    return not has_words or piece[0].islower() or _NO_END.search(before[-20:]) is not None


def _paragraphs(lines: Sequence[str]) -> Iterator[str]:
    """A line is a paragraph, unless the text is wrapped: then blank lines part the paragraphs."""
    filled = [line for line in map(str.strip, lines) if line]
    is_narrow = 20 * sum(len(line) > _WIDEST_WRAP for line in filled) <= len(filled)
    if not (
        is_narrow and 2 * sum(not _ENDS_A_SENTENCE.search(x[-20:]) for x in filled) > len(filled)
    ):
        yield from filled
        return
    for is_text, block in groupby(map(str.strip, lines), bool):
        if is_text:
            yield _WRAPPED_IN_A_WORD.sub("", "\n".join(block)).replace("\n", " ")
