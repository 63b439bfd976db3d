"""Editions as the store holds them."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, filterfalse

_VERSE = re.compile("[0-9]{8}")
_PIECE = re.compile("[0-9]{8}[a-z]")


@dataclass(frozen=True)
class Edition:
    """One stored version of the text. Replacing it gives it a new `id`.

    `rank` is its place in the order of loading, which a replacement keeps. `preferred` marks the
    edition that the user chose for its language. `translated_by` names the model behind a machine
    translation. `lines` is the length of the file, where verse ids are line numbers.
    `tokenisation` says how its text was split into tokens, as the option `words` would.
    The fields from `glottocode` on come from Glottolog, where it has been fetched.
    """

    name: str
    language: str
    verses: int
    tokens: int
    fingerprint: str
    source: str = ""
    title: str | None = None
    licence: str | None = None
    lines: int | None = None
    translated_by: str | None = None
    annotated: bool = False
    preferred: bool = False
    id: int = 0
    rank: int = 0
    tokenisation: str | None = None
    glottocode: str | None = None
    language_name: str | None = None
    family: str | None = None
    macroarea: str | None = None
    latitude: float | None = None
    longitude: float | None = None


@dataclass(frozen=True)
class Outline:
    """An edition's table of contents, which spares a pass over its segments.

    The tuples run in parallel: own verse id, shared verse id, tokens and characters.
    `versification` and `vrs` are what its file or the user (`forced`) said of its numbering.
    `spans` has the first and last own id of each segment that holds several verses.
    """

    verses: tuple[str, ...]
    shared: tuple[str, ...]
    sizes: tuple[int, ...]
    lengths: tuple[int, ...]
    versification: str | None = None
    vrs: str | None = None
    forced: bool = False
    spans: tuple[tuple[str, str], ...] = ()

    @cached_property
    def to_own(self) -> dict[str, str]:
        return dict(zip(self.shared, self.verses, strict=True))

    @cached_property
    def to_shared(self) -> dict[str, str]:
        return dict(zip(self.verses, self.shared, strict=True))

    @cached_property
    def size(self) -> dict[str, int]:
        """Token counts by shared id."""
        return dict(zip(self.shared, self.sizes, strict=True))

    @property
    def remapped(self) -> dict[str, str]:
        """Own id to shared id, where they differ."""
        return {own: shared for own, shared in self.to_shared.items() if own != shared}

    @cached_property
    def irregular(self) -> frozenset[tuple[str, str]]:
        """The shared ids whose segment is not exactly one verse, each with how it ends.

        A span ends with its last verse, and so does a verse that numbering found to hold several.
        Where a verse is split, each piece ends with the last one.
        """
        ends = {}
        pieces = sorted(v for v in self.shared if len(v) == 9 and _PIECE.fullmatch(v))
        last_piece = {piece[:8]: piece for piece in pieces}
        for verse in (*last_piece, *pieces):
            ends[verse] = last_piece[verse[:8]]
        for own, shared in self.remapped.items() if self.shared != self.verses else ():
            before = self.to_shared.get(_plus(own, -1), shared)
            absent = _plus(shared, -1)
            if before[:5] == shared[:5] and before[:8] < absent and absent not in self.size:
                ends[before] = ends.get(before, "") + absent
        for first, last in self.spans:
            shared = self.to_shared[first]
            shift = int(shared[:8]) - int(first[:8]) if shared != first else 0
            ends[shared] = ends.get(shared, "") + (_plus(last, shift) or last)
        return frozenset(ends.items())

    def within(self, shared: Collection[str]) -> "Outline":
        """The outline of only these shared verses."""
        kept = [verse in shared for verse in self.shared]
        verses, ids = (tuple(compress(column, kept)) for column in (self.verses, self.shared))
        sizes, lengths = (tuple(compress(column, kept)) for column in (self.sizes, self.lengths))
        spans = tuple(span for span in self.spans if self.to_shared[span[0]] in shared)
        return Outline(verses, ids, sizes, lengths, spans=spans)


@dataclass(frozen=True)
class Pair:
    """Two editions, in the order in which a link names their tokens."""

    editions: tuple[Edition, Edition]
    outlines: tuple[Outline, Outline]

    def __str__(self) -> str:
        return ":".join(self.names)

    @property
    def names(self) -> tuple[str, str]:
        return self.editions[0].name, self.editions[1].name

    @cached_property
    def common(self) -> tuple[str, ...]:
        """The shared ids of the verses that both have, in the first edition's order."""
        return tuple(filter(self.outlines[1].size.__contains__, self.outlines[0].shared))

    @cached_property
    def verses(self) -> tuple[str, ...]:
        """The `common` verses that both editions divide alike. Only these may be aligned."""
        if not self.left_out:
            return self.common
        return tuple(filterfalse(set(self.left_out).__contains__, self.common))

    @cached_property
    def left_out(self) -> tuple[str, ...]:
        """The `common` verses in which one edition has only a part of the other's text.

        One has the span 1-2, say, and the other has verse 1 alone.
        """
        first, second = self.outlines
        unlike = {verse for verse, _ in first.irregular ^ second.irregular}
        return tuple(sorted(v for v in unlike if v in first.size and v in second.size))

    def sizes(self, verse: str) -> tuple[int, int]:
        """Both editions' token counts in a shared verse."""
        return self.outlines[0].size[verse], self.outlines[1].size[verse]

    def reversed(self) -> "Pair":
        return Pair(self.editions[::-1], self.outlines[::-1])


def _plus(verse: str, steps: int) -> str:
    """The id so many verses on, or nothing unless `verse` is a plain `BBCCCVVV`."""
    return f"{int(verse) + steps:08}" if _VERSE.fullmatch(verse) else ""
