"""Compares spellings across scripts, so that Δαυίδ, David and דוד support each other."""

import re
import unicodedata
import zlib
from functools import lru_cache
from itertools import groupby, pairwise

# Consonants that languages exchange in names and loans. Vowels, h, j, w and y count for nothing.
_CLASSES = ("BFPV", "DT", "CGKQX", "SZ", "M", "N", "L", "R")
_CLASS_OF = {letter: number for number, letters in enumerate(_CLASSES) for letter in letters}
# Unicode names most letters after their sound: BETA, BEH, BA, and in Cyrillic EL, EM and EN.
_SOUND = re.compile(r"(?:LETTER|SYLLABLE|CHARACTER) (?:FINAL )?(?:E(?=.$))?(.)")


@lru_cache(maxsize=1 << 17)
def spelling(form: str) -> tuple[int, ...]:
    """A word's `sounds` in two halves, its length, and hashes of it, its stem, start and end."""
    high, low = divmod(sounds(form), 1 << 32)
    parts = form, form[:4], form[:1], form[-2:]
    return high, low, len(form), *(zlib.crc32(p.encode(), n) for n, p in enumerate(parts))


def sounds(form: str) -> int:
    """One bit for each pair of consonant classes that follow each other in the word."""
    classes = [key for key, _ in groupby(c for c in map(_class, form) if c is not None)]
    return sum({1 << (a * len(_CLASSES) + b) for a, b in pairwise(classes)})


@lru_cache(maxsize=1 << 14)
def _class(character: str) -> int | None:
    sound = _SOUND.search(unicodedata.name(character, ""))
    return _CLASS_OF.get(sound[1]) if sound else None
