"""What numbering knows of an edition: its verse ids and how long each verse is.

Within this package an id is the integer BBCCCVVV, so `id // CHAPTER` names its chapter.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Ids = NDArray[np.int64]
Floats = NDArray[np.float64]

CHAPTER = 1_000
BOOK = 1_000_000
PSALMS = 19


@dataclass(frozen=True)
class Profile:
    """An edition's own verse ids, each with the number of characters in its text.

    `versification` is obeyed if `forced`, and otherwise holds unless the text contradicts it.
    `vrs` is the content of a Paratext versification file.
    """

    name: str
    lengths: Mapping[str, int]
    versification: str | None = None
    vrs: str | None = None
    forced: bool = False


@dataclass(frozen=True, eq=False)
class Book:
    """One edition's verses of one book, in ascending order."""

    number: int
    ids: Ids
    lengths: Ids

    @cached_property
    def scale(self) -> float:
        """The mean log length."""
        return float(np.log(self.lengths).mean())

    @property
    def logs(self) -> Floats:
        """Log lengths, centred so that wordy and terse languages compare."""
        return np.asarray(np.log(self.lengths) - self.scale)

    @cached_property
    def ends(self) -> Ids:
        """The index of each chapter's last verse."""
        return np.flatnonzero(np.diff(self.ids // CHAPTER, append=-1))

    @cached_property
    def starts(self) -> Ids:
        """The index of each chapter's first verse."""
        return np.append(0, self.ends[:-1] + 1)


def split_books(lengths: Mapping[str, int]) -> dict[int, Book]:
    """The verses that have plain `BBCCCVVV` ids, by book."""
    plain = [id for id in lengths if len(id) == 8 and id.isascii() and id.isdigit()]
    ids = np.fromiter(map(int, plain), np.int64)
    sizes = np.maximum(np.fromiter(map(lengths.__getitem__, plain), np.int64), 1)
    order = np.argsort(ids)
    ids, sizes = ids[order], sizes[order]
    bounds = np.searchsorted(ids, np.arange(101) * BOOK)
    spans = {number: slice(*bounds[number : number + 2]) for number in range(1, 100)}
    return {n: Book(n, ids[at], sizes[at]) for n, at in spans.items() if at.start < at.stop}


def locate(among: Ids, ids: Ids) -> tuple[Ids, NDArray[np.bool_]]:
    """For each id, the index of the last of `among` that does not exceed it, and if they match."""
    index = np.maximum(np.searchsorted(among, ids, "right") - 1, 0)
    return index, among[index] == ids
