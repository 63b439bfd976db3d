"""A verse's links as one integer array: `first * 100000 + second * 10 + kind`."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.groups import by_cells
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import MAX_TOKENS

Number = TypeVar("Number", int, NDArray[np.int64])


def code_of(first: Number, second: Number, kind: Number) -> Number:
    return (first * MAX_TOKENS + second) * 10 + kind


class Packed(NamedTuple):
    """What one `PAIRED` relationship holds. Weights that are all 1 are left out.

    The positions in `codes` count within its two segments. In a group, adding `shift` to a code
    makes them count through the group.
    """

    verse: str
    first: str
    second: str
    codes: list[int]
    weights: list[float] | None
    shift: int | None


def pack(pair: Pair, links: Links) -> Iterator[Packed]:
    cells, links = by_cells(pair, links)
    codes = code_of(*(c.astype(np.int64) for c in (links.first, links.second, links.kind))).tolist()
    weights = links.weight.tolist() if np.any(links.weight != 1) else None
    for cell, (start, end) in zip(cells, pairwise(links.offsets.tolist()), strict=True):
        shift = code_of(cell.i, cell.j, 0) if cell.verse in pair.groups else None
        own = weights[start:end] if weights and start < end else None
        yield Packed(cell.verse, cell.first, cell.second, codes[start:end], own, shift)


def unpack(
    verses: Sequence[str],
    codes: Sequence[Sequence[int]],
    weights: Sequence[Sequence[float] | Literal[False]],
) -> Links:
    """The inverse of `pack`, where False stands for weights that were left out.

    A verse that is listed several times gets the links of them all.
    """
    counts = np.fromiter(map(len, codes), np.int64, len(codes))
    flat = np.fromiter(chain.from_iterable(codes), np.int32, counts.sum())
    weight = np.ones(len(flat))
    if any(weights):
        weighed = np.repeat([bool(verse) for verse in weights], counts)
        weight[weighed] = np.fromiter(chain.from_iterable(w for w in weights if w), np.float64)
    cells, kind = np.divmod(flat, 10)
    first, second = np.divmod(cells, MAX_TOKENS)
    distinct = {verse: row for row, verse in enumerate(dict.fromkeys(verses))}
    rows = np.repeat(np.fromiter(map(distinct.__getitem__, verses), np.int64), counts)
    return Links.from_arrays(list(distinct), rows, first, second, kind, weight)
