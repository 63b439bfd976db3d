"""What numbering knows of an edition: its verse ids, each verse's length, and its words.

Within this package an id is the integer BBCCCVVV, so `id // CHAPTER` names its chapter.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.values.texts import Segment

Ids = NDArray[np.int64]
Floats = NDArray[np.float64]

CHAPTER = 1_000
BOOK = 1_000_000
PSALMS = 19


@dataclass(frozen=True)
class Profile:
    """An edition's own verse ids, each with the number of characters in its text.

    `versification` is obeyed if `forced`, and otherwise holds unless the text contradicts it.
    `vrs` is the content of a Paratext versification file. `spans` has the first and last id of
    each segment that holds several verses. `read` gives the text, if the words are needed.
    """

    name: str
    lengths: Mapping[str, int]
    versification: str | None = None
    vrs: str | None = None
    forced: bool = False
    spans: Sequence[tuple[str, str]] = ()
    read: Callable[[], Iterable[Segment]] | None = None


@dataclass(frozen=True, eq=False)
class Book:
    """One edition's verses of one book, in ascending order.

    The length of a verse that is `spanned` is only a guess.
    """

    number: int
    ids: Ids
    lengths: Ids
    spanned: NDArray[np.bool_]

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


def covered(verse: str, through: str | None = None) -> list[int]:
    """The plain ids that a segment holds. Of a span over chapters, those known for certain."""
    if not _is_plain(verse):
        return []
    first = int(verse)
    if not through or not _is_plain(through) or through < verse:
        return [first]
    if through[:5] == verse[:5]:
        return list(range(first, int(through) + 1))
    return [first, *range(int(through[:5]) * CHAPTER + 1, int(through) + 1)]


def _is_plain(id: str) -> bool:
    return len(id) == 8 and id.isascii() and id.isdigit()


def split_books(profile: Profile) -> dict[int, Book]:
    """The verses that have plain `BBCCCVVV` ids, by book. A span's share its length evenly."""
    lengths = {int(id): length for id, length in profile.lengths.items() if _is_plain(id)}
    in_spans = []
    for first, last in profile.spans:
        if verses := [id for id in covered(first, last) if id == int(first) or id not in lengths]:
            lengths |= dict.fromkeys(verses, lengths[verses[0]] // len(verses))
            in_spans += verses
    ids = np.fromiter(lengths, np.int64)
    sizes = np.maximum(np.fromiter(lengths.values(), np.int64), 1)
    order = np.argsort(ids)
    ids, sizes = ids[order], sizes[order]
    spanned = np.isin(ids, in_spans)
    bounds = np.searchsorted(ids, np.arange(101) * BOOK)
    books = {number: slice(*bounds[number : number + 2]) for number in range(1, 100)}
    return {
        n: Book(n, ids[at], sizes[at], spanned[at]) for n, at in books.items() if at.start < at.stop
    }


def locate(among: Ids, ids: Ids) -> tuple[Ids, NDArray[np.bool_]]:
    """For each id, the index of the last of `among` that does not exceed it, and if they match."""
    index = np.maximum(np.searchsorted(among, ids, "right") - 1, 0)
    return index, among[index] == ids
