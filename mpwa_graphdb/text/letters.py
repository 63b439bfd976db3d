"""Finds a place of one text in another that has the same letters, however they are written."""

import unicodedata
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from mpwa_graphdb.text.inline import Plain


@dataclass(frozen=True)
class Letters:
    """A text's visible characters, decomposed, and the start and end of each in that text."""

    spelling: str
    places: Sequence[tuple[int, int]]

    @classmethod
    def of(cls, plain: Plain) -> "Letters":
        """The places are the text's origins, if it has any."""
        origins = plain.origins or [(at, at + 1) for at in range(len(plain.text))]
        pieces = list(map(_decomposed, plain.text))
        places = [place for piece, place in zip(pieces, origins, strict=False) for _ in piece]
        return cls(unicodedata.normalize("NFD", "".join(pieces)), places)

    def before(self, offset: int) -> int:
        """How many begin before this offset."""
        return bisect_left(self.places, (offset,))

    def stretch(self, first: int, stop: int) -> tuple[int, int]:
        """Where the letters `first:stop` start and end."""
        return self.places[first][0], self.places[stop - 1][1]


@lru_cache(maxsize=1 << 14)
def _decomposed(character: str) -> str:
    is_invisible = character.isspace() or unicodedata.category(character) in ("Cc", "Cf")
    return "" if is_invisible else unicodedata.normalize("NFD", character)
