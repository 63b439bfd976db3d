"""Compares spellings across scripts, so that Δαυίδ, David and דוד support each other."""

import re
import unicodedata
import zlib
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# Consonants that languages exchange in names and loans. Vowels, h, j, w and y count for nothing.
_CLASSES = ("BFPV", "DT", "CGKQX", "SZ", "M", "N", "L", "R")
_CLASS_OF = {letter: number for number, letters in enumerate(_CLASSES) for letter in letters}
# Unicode names most letters after their sound: BETA, BEH, BA, and in Cyrillic EL, EM and EN.
_SOUND = re.compile(r"(?:LETTER|SYLLABLE|CHARACTER) (?:FINAL )?(?:E(?=.$))?(.)")


class TokenSpellings(NamedTuple):
    """For each token, its `sounds`, its length, and hashes of its word and of three parts of it."""

    sounds: NDArray[np.uint64]
    length: NDArray[np.uint32]
    word: NDArray[np.uint32]
    stem: NDArray[np.uint32]
    start: NDArray[np.uint32]
    end: NDArray[np.uint32]

    @classmethod
    def of(cls, forms: Iterable[str]) -> "TokenSpellings":
        numbers: dict[str, int] = {}
        tokens = [numbers.setdefault(form, len(numbers)) for form in forms]
        table = np.array(list(map(_spelling, numbers)), np.uint64).reshape(-1, len(cls._fields))
        return cls(table[tokens, 0], *table[:, 1:].T.astype(np.uint32)[:, tokens])

    @property
    def hashes(self) -> NDArray[np.uint32]:
        """A row for each token, with the columns WORD, STEM, START and END."""
        return np.column_stack([self.word, self.stem, self.start, self.end])


WORD, STEM, START, END = range(4)


@lru_cache(maxsize=1 << 17)
def _spelling(form: str) -> tuple[int, ...]:
    parts = form, form[:4], form[:1], form[-2:]
    return sounds(form), len(form), *(zlib.crc32(p.encode(), n) for n, p in enumerate(parts))


def sounds(form: str) -> int:
    """One bit for each pair of consonant classes that follow each other in the word."""
    classes = [key for key, _ in groupby(c for c in map(_class, form) if c is not None)]
    return sum({1 << (a * len(_CLASSES) + b) for a, b in pairwise(classes)})


@lru_cache(maxsize=1 << 14)
def _class(character: str) -> int | None:
    sound = _SOUND.search(unicodedata.name(character, ""))
    return _CLASS_OF.get(sound[1]) if sound else None
