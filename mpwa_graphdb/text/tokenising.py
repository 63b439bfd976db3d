"""Splitting text into tokens, and telling text that is already split."""

from collections.abc import Sequence

import regex

_IDEOGRAPHIC = r"\p{Han}\p{Hiragana}\p{Katakana}ー"
# Thai, Lao, Khmer, Myanmar and the Tai scripts.
_SOUTH_EAST_ASIAN = r"\p{Line_Break=SA}"
_UNSPACED = _IDEOGRAPHIC + _SOUTH_EAST_ASIAN
_LETTER = rf"[[\p{{L}}\p{{N}}\p{{M}}\p{{Co}}]--[{_UNSPACED}]]"
_STEM = rf"{_LETTER}[{_LETTER}\u200c\u200d\u00ad\u2060\u180e]*"
_TOKEN = regex.compile(
    rf"""
    {_STEM}
    (?: (?: ['’\-‐‑׳״] | (?<=\d)[.,:](?=\d) | (?<=[lL])·(?=[lL]) ) {_STEM} )*
    (?: [־׳་] | (?<=\p{{Greek}})[’᾽] )?  # maqaf, geresh, tsheg, Greek elision
    | \.{{2,}} | -{{2,}}
    | (?![\s\p{{Cc}}\p{{Cf}}]) \X
    """,
    regex.VERBOSE | regex.VERSION1,
)

# French sets ! ? ; and : apart in raw text too, so only commas and stops count as signs of tokens.
_STOPS = r",،，、。।॥።፣։۔"
_SIGN_OF_TOKENS = regex.compile(
    rf" [.{_STOPS}](?= |$)|\u05be |(?<=[{_IDEOGRAPHIC}]) (?=[{_IDEOGRAPHIC}])", regex.MULTILINE
)
_SIGN_OF_RAW_TEXT = regex.compile(
    rf"""
    (?<=[\p{{L}}\p{{M}}]) (?: [!?;؟{_STOPS}] ["'”’»)]* (?=[ ]|$) | [！？，、。] | ־(?=\p{{L}}) )
    | (?<=[\p{{L}}\p{{M}}]{{2}}) \. ["'”’»)]* $
    | [{_IDEOGRAPHIC}]{{12,}} | [{_SOUTH_EAST_ASIAN}]{{20,}}
    """,
    regex.VERBOSE | regex.MULTILINE,
)
_UNSPACED_RUN = regex.compile(f"[{_UNSPACED}]{{2}}")
_SAMPLE_LINES = 1000


def tokenise(text: str) -> tuple[str, ...]:
    """Split raw text into words and punctuation marks.

    Combining marks, joiners, and apostrophes and hyphens inside a word stay with it. Scripts
    without spaces fall back to grapheme clusters.
    """
    return tuple(_TOKEN.findall(text))


def split_tokens(text: str) -> tuple[str, ...]:
    """The tokens of tokenised text. Only ASCII spaces and tabs separate them."""
    return tuple(filter(None, text.replace("\t", " ").split(" ")))


def looks_tokenised(lines: Sequence[str]) -> bool:
    """Whether spaces already separate the tokens of `lines`.

    Text with no sign either way counts as tokenised, since links may index it as it stands.
    """
    step = len(lines) // _SAMPLE_LINES + 1
    sample = "\n".join(line.strip() for line in lines[::step])
    if " " not in sample and _UNSPACED_RUN.search(sample):
        return False
    return len(_SIGN_OF_RAW_TEXT.findall(sample)) <= len(_SIGN_OF_TOKENS.findall(sample))
