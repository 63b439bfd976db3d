"""How often two words go together."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.links import Links

Sides = tuple[Tokens, Tokens]


def word_pairs(cells: Links, sides: Sides) -> NDArray[np.int64]:
    """One integer for each cell's two words."""
    first, second = (tokens.words[tokens.at(cells)] for tokens in sides)
    return first << 32 | second


@dataclass(frozen=True, eq=False)
class Totals:
    """A sum for each of some integer keys, which ascend. Any other key's is 0."""

    keys: NDArray[np.int64]
    sums: NDArray[np.float64]

    @classmethod
    def of(cls, keys: ArrayLike, values: ArrayLike) -> "Totals":
        distinct, groups = np.unique(np.asarray(keys, np.int64), return_inverse=True)
        return cls(distinct, np.bincount(groups, np.asarray(values, np.float64)).astype(np.float64))

    def __getitem__(self, keys: NDArray[np.integer]) -> NDArray[np.float64]:
        if not len(self.keys):
            return np.zeros(len(keys))
        places = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[places] == keys, self.sums[places], 0.0)


@dataclass(frozen=True, eq=False)
class Lexicon:
    """The summed scores of each pair of words in a sample, and each word's frequency there."""

    pairs: Totals
    frequencies: tuple[NDArray[np.int64], NDArray[np.int64]]

    @classmethod
    def of(cls, cells: Links, sides: Sides) -> "Lexicon":
        first, second = (np.bincount(tokens.words, minlength=1) for tokens in sides)
        return cls(Totals.of(word_pairs(cells, sides), cells.weight), (first, second))

    def counts(self, cells: Links, sides: Sides) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        """For each cell, its pair's total, and in two rows its words' frequencies."""
        frequencies = [self.frequencies[t.side][t.words[t.at(cells)]] for t in sides]
        return self.pairs[word_pairs(cells, sides)], np.array(frequencies)

    def association(self, cells: Links, sides: Sides) -> NDArray[np.float64]:
        """The share of the rarer word's tokens that go with the other; 1 for an unseen word."""
        together, frequencies = self.counts(cells, sides)
        return np.asarray((together + 1) / (frequencies.min(axis=0) + 1))
