"""The tokens of one of the pair's editions, numbered through a batch of verses."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.text.punctuation import is_punctuation
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links

Vocabulary = Mapping[str, int]


def vocabulary(segments: Sequence[Sequence[str]]) -> dict[str, int]:
    """Each word's rank by frequency, from 1. An unknown word is 0."""
    counts = Counter(chain.from_iterable(segments))
    ranked = sorted(counts, key=lambda word: (-counts[word], word))
    return {word: rank for rank, word in enumerate(ranked, 1)}


@dataclass(frozen=True, eq=False)
class Tokens:
    """`side` is 0 for the pair's first edition and 1 for its second."""

    side: int
    sizes: NDArray[np.int64]
    words: NDArray[np.int64]
    punctuation: NDArray[np.bool_]

    @classmethod
    def of(cls, graphs: Graphs, side: int, known: Vocabulary) -> "Tokens":
        forms = list(chain.from_iterable(graphs.words[side]))
        return cls(
            side,
            graphs.sizes[side].astype(np.int64),
            np.array([known.get(form, 0) for form in forms], np.int64),
            np.array(list(map(is_punctuation, forms)), np.bool_),
        )

    def __len__(self) -> int:
        return len(self.words)

    @cached_property
    def starts(self) -> NDArray[np.int64]:
        """Each verse's first token."""
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def rows(self) -> NDArray[np.int64]:
        """Each token's verse."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    def at(self, cells: Links) -> NDArray[np.int64]:
        """This edition's token in each of the pair's cells."""
        return self.starts[cells.rows] + (cells.first, cells.second)[self.side]

    def neighbours(self, step: int) -> NDArray[np.int64]:
        """The token `step` places after each one, or -1 beyond its verse."""
        others = np.arange(len(self)) + step
        positions = others - self.starts[self.rows]
        return np.where((positions >= 0) & (positions < self.sizes[self.rows]), others, -1)
