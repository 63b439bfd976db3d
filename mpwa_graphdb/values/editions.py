"""Editions as the store holds them."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import compress


@dataclass(frozen=True)
class Edition:
    """One stored version of the text. Replacing it gives it a new `id`.

    `rank` is its place in the order of loading, which a replacement keeps. `preferred` marks the
    edition that the user chose for its language. `translated_by` names the model behind a machine
    translation. `lines` is the length of the file, where verse ids are line numbers.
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


@dataclass(frozen=True)
class Outline:
    """An edition's table of contents, which spares a pass over its segments.

    The tuples run in parallel: own verse id, shared verse id, tokens and characters. The rest is
    what its file or the user (`forced`) said of its numbering.
    """

    verses: tuple[str, ...]
    shared: tuple[str, ...]
    sizes: tuple[int, ...]
    lengths: tuple[int, ...]
    versification: str | None = None
    vrs: str | None = None
    forced: bool = False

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

    def within(self, shared: Collection[str]) -> "Outline":
        """The outline of only these shared verses."""
        kept = [verse in shared for verse in self.shared]
        verses, ids = (tuple(compress(column, kept)) for column in (self.verses, self.shared))
        sizes, lengths = (tuple(compress(column, kept)) for column in (self.sizes, self.lengths))
        return Outline(verses, ids, sizes, lengths)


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
    def verses(self) -> tuple[str, ...]:
        """The shared ids of the verses that both have, in the first edition's order."""
        second = set(self.outlines[1].shared)
        return tuple(verse for verse in self.outlines[0].shared if verse in second)

    def sizes(self, verse: str) -> tuple[int, int]:
        """Both editions' token counts in a shared verse."""
        return self.outlines[0].size[verse], self.outlines[1].size[verse]

    def reversed(self) -> "Pair":
        return Pair(self.editions[::-1], self.outlines[::-1])
