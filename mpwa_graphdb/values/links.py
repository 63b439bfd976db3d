"""Links between the tokens of two editions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mpwa_graphdb.values.texts import MAX_TOKENS


class Kind(IntEnum):
    """What a link is. The numbers are stored, so they never change."""

    FORWARD = 1  # only the direction in which each token of the second edition picks a partner
    REVERSE = 2  # only the other direction
    BOTH = 3  # an aligner's precise link: eflomal's intersection, SimAlign's Argmax, an import
    LOOSE = 4  # SimAlign's Itermax, beyond its Argmax
    SURE = 5  # gold
    POSSIBLE = 6  # gold
    BASE = 7  # predicted, and the base alignment had it
    ADDED = 8  # predicted, and the graph added it
    # As BASE and ADDED, for a word that only shares its neighbour's partner, such as an article.
    BASE_ATTACHED = 0
    ADDED_ATTACHED = 9


ADDED_KINDS = (Kind.ADDED, Kind.ADDED_ATTACHED)
ATTACHED_KINDS = (Kind.BASE_ATTACHED, Kind.ADDED_ATTACHED)


class Link(NamedTuple):
    """Two 0-based token positions in one verse."""

    first: int
    second: int
    kind: int = Kind.BOTH
    weight: float = 1.0


@dataclass(frozen=True, eq=False)
class Links:
    """One pair's links in some verses, as arrays.

    Those of `verses[v]` lie at `offsets[v]:offsets[v + 1]`, sorted by position, none twice.
    A verse that is listed without links is covered, and has none.
    """

    verses: tuple[str, ...]
    offsets: NDArray[np.int64]
    first: NDArray[np.int32]
    second: NDArray[np.int32]
    kind: NDArray[np.uint8]
    weight: NDArray[np.float64]

    @classmethod
    def from_arrays(
        cls,
        verses: Sequence[str],
        rows: ArrayLike,
        first: ArrayLike,
        second: ArrayLike,
        kind: ArrayLike = Kind.BOTH,
        weight: ArrayLike = 1.0,
    ) -> Links:
        """From links in any order, where `rows` index `verses`. Of two alike, the earlier stays."""
        row = np.asarray(rows, np.int64)
        i, j = np.asarray(first, np.int32), np.asarray(second, np.int32)
        keys = (row * MAX_TOKENS + i) * MAX_TOKENS + j
        in_order = bool(np.all(keys[1:] > keys[:-1]))
        keep = np.arange(len(keys)) if in_order else np.unique(keys, return_index=True)[1]
        return cls(
            tuple(verses),
            np.searchsorted(row[keep], np.arange(len(verses) + 1)).astype(np.int64),
            i[keep],
            j[keep],
            np.broadcast_to(np.asarray(kind, np.uint8), row.shape)[keep],
            np.broadcast_to(np.asarray(weight, np.float64), row.shape)[keep],
        )

    @classmethod
    def from_dict(cls, links: Mapping[str, Iterable[Link | tuple[int, int]]]) -> Links:
        """From each verse's links, which may be plain `(first, second)` tuples."""
        table = np.array(
            [(row, *Link(*link)) for row, verse in enumerate(links.values()) for link in verse],
            np.float64,
        )
        return cls.from_arrays(list(links), *table.reshape(-1, 5).T)

    @classmethod
    def concatenate(cls, parts: Iterable[Links]) -> Links:
        """The verses of all `parts`, one part after another."""
        parts = [cls.from_dict({}), *parts]
        counts = np.concatenate([[0], *(np.diff(part.offsets) for part in parts)])
        return cls(
            tuple(chain.from_iterable(part.verses for part in parts)),
            np.cumsum(counts),
            np.concatenate([part.first for part in parts]),
            np.concatenate([part.second for part in parts]),
            np.concatenate([part.kind for part in parts]),
            np.concatenate([part.weight for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.first)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Links) and list(self.items()) == list(other.items())

    @property
    def rows(self) -> NDArray[np.int64]:
        """Each link's index into `verses`."""
        return np.repeat(np.arange(len(self.verses)), np.diff(self.offsets))

    @property
    def keys(self) -> NDArray[np.int64]:
        """One ascending integer a link, to compare links that share their `verses`."""
        keys = (self.rows * MAX_TOKENS + self.first) * MAX_TOKENS + self.second
        return np.asarray(keys, np.int64)

    def items(self) -> Iterator[tuple[str, list[Link]]]:
        """Each verse with its links."""
        columns = self.first, self.second, self.kind, self.weight
        for verse, start, end in zip(self.verses, self.offsets, self.offsets[1:], strict=False):
            yield verse, list(map(Link, *(column[start:end].tolist() for column in columns)))

    def where(self, mask: NDArray[np.bool_]) -> Links:
        """The links that `mask` keeps, in the same verses."""
        kept_before = np.concatenate([[0], np.cumsum(mask)])
        return self._take(self.verses, kept_before[self.offsets], mask)

    def of_kind(self, *kinds: Kind) -> Links:
        """The links of these kinds, in the same verses."""
        return self.where(np.isin(self.kind, kinds))

    def core(self) -> Links:
        """Without the attached links, such as an article's to the partner of its noun."""
        return self.where(~np.isin(self.kind, ATTACHED_KINDS))

    def select(self, verses: Sequence[str]) -> Links:
        """The links of `verses`, in that order. A verse that is not covered comes out empty."""
        if tuple(verses) == self.verses:
            return self
        rows = np.array([self._index.get(verse, len(self.verses)) for verse in verses], np.int64)
        return self._take(tuple(verses), *gather(self.offsets, rows))

    def within(self, verses: Iterable[str]) -> Links:
        """As `select`, without the verses that are not covered."""
        return self.select([verse for verse in verses if verse in self._index])

    def renamed(self, ids: Mapping[str, str]) -> Links:
        """The same links under other verse ids. An id that `ids` lacks stays."""
        return replace(self, verses=tuple(ids.get(verse, verse) for verse in self.verses))

    def swapped(self) -> Links:
        """The same links, seen from the other edition."""
        one_way = (self.kind == Kind.FORWARD) | (self.kind == Kind.REVERSE)
        kind = np.where(one_way, self.kind ^ np.uint8(Kind.BOTH), self.kind)
        return Links.from_arrays(self.verses, self.rows, self.second, self.first, kind, self.weight)

    @cached_property
    def _index(self) -> dict[str, int]:
        return {verse: row for row, verse in enumerate(self.verses)}

    def _take(self, verses: tuple[str, ...], offsets: NDArray[Any], at: NDArray[Any]) -> Links:
        return Links(
            verses, offsets, self.first[at], self.second[at], self.kind[at], self.weight[at]
        )


def gather(
    offsets: NDArray[np.int64], rows: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The new offsets and the old indices of some rows of a ragged array.

    The row after the last is an empty one.
    """
    counts = np.append(np.diff(offsets), 0)[rows]
    new = np.concatenate([[0], np.cumsum(counts)])
    return new, np.repeat(offsets[rows] - new[:-1], counts) + np.arange(new[-1])
