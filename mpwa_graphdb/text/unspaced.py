"""Words in scripts that need no spaces: Chinese, Japanese, Thai, Khmer, Burmese and others."""

from collections.abc import Sequence

import regex

IDEOGRAPHIC = r"\p{Han}\p{Hiragana}\p{Katakana}ー"
# Thai, Lao, Khmer, Myanmar and the Tai scripts.
SOUTH_EAST_ASIAN = r"\p{Line_Break=SA}"
UNSPACED = IDEOGRAPHIC + SOUTH_EAST_ASIAN + r"\p{Yi}[[\p{Javanese}\p{Balinese}]&&[\p{L}\p{M}]]"

_RUN = regex.compile(rf"([{UNSPACED}]+)([\s\u200b]+(?=[{UNSPACED}]))?", regex.VERSION1)
_SYLLABIC = regex.compile(rf"[{IDEOGRAPHIC}\p{{Yi}}]")
_HAS_DICTIONARY = regex.compile(rf"[{IDEOGRAPHIC}\p{{Thai}}\p{{Lao}}\p{{Khmer}}\p{{Myanmar}}]")
# Unicode's grapheme clusters leave out some Burmese and Tai vowel and tone marks.
_CHARACTER = regex.compile(r"\X\p{M}*")
_CONTINUES_A_WORD = regex.compile(r"[\p{M}\p{Cf}ー々]")
# Where words are spaced, a space comes at least this often. Phrases are two or three times as long.
_LETTERS_PER_SPACE = 9
_LETTERS_PER_SYLLABLE = 2.5
_LONGEST_WORD = 30


def choose_mode(sample: Sequence[str]) -> str | None:
    """`spaced` if spaces or zero-width spaces already mark the words, else `dictionary`."""
    runs = _RUN.findall("。".join(sample))
    if not runs:
        return None
    spaces = sum(bool(space) for _, space in runs)
    return (
        "spaced"
        if sum(_length(run) for run, _ in runs) <= spaces * _LETTERS_PER_SPACE
        else "dictionary"
    )


def split_run(run: str, mode: str | None) -> list[str]:
    """The words of an unbroken run of such letters. Scripts with no dictionary give characters."""
    if mode == "spaced" and _length(run) <= _LONGEST_WORD:
        return [run]
    if mode == "characters" or not _HAS_DICTIONARY.match(run):
        return _CHARACTER.findall(run)
    from icu4py.breakers import WordBreaker

    words: list[str] = []
    for piece in WordBreaker(run, "en"):  # The script chooses the dictionary, not the locale.
        if words and _CONTINUES_A_WORD.match(piece):
            words[-1] += piece
        else:
            words += _CHARACTER.findall(piece) if len(piece) > _LONGEST_WORD else [piece]
    return words


def _length(run: str) -> float:
    return len(run) * (_LETTERS_PER_SYLLABLE if _SYLLABIC.match(run) else 1)
