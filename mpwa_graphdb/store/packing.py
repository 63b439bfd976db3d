"""A verse's links as one integer array: `first * 100000 + second * 10 + kind`."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import MAX_TOKENS

Number = TypeVar("Number", int, NDArray[np.int64])


def code_of(first: Number, second: Number, kind: Number) -> Number:
    return (first * MAX_TOKENS + second) * 10 + kind


def pack(links: Links) -> Iterator[tuple[str, list[int], list[float] | None]]:
    """Each verse with its codes and weights. Weights that are all 1 are left out."""
    codes = code_of(*(c.astype(np.int64) for c in (links.first, links.second, links.kind))).tolist()
    weights = links.weight.tolist() if np.any(links.weight != 1) else None
    for verse, (start, end) in zip(links.verses, pairwise(links.offsets.tolist()), strict=True):
        yield verse, codes[start:end], weights[start:end] if weights and start < end else None


def unpack(
    verses: Sequence[str],
    codes: Sequence[Sequence[int]],
    weights: Sequence[Sequence[float] | Literal[False]],
) -> Links:
    """The inverse of `pack`, where False stands for weights that were left out."""
    counts = np.fromiter(map(len, codes), np.int64, len(codes))
    flat = np.fromiter(chain.from_iterable(codes), np.int32, counts.sum())
    weight = np.ones(len(flat))
    if any(weights):
        weighed = np.repeat([bool(verse) for verse in weights], counts)
        weight[weighed] = np.fromiter(chain.from_iterable(w for w in weights if w), np.float64)
    cells, kind = np.divmod(flat, 10)
    first, second = np.divmod(cells, MAX_TOKENS)
    rows = np.repeat(np.arange(len(verses)), counts)
    return Links.from_arrays(verses, rows, first, second, kind, weight)
