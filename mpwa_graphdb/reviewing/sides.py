"""One edition's tokens as arrays, with the statistics of their types and verses."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.values.links import Links

Column = NDArray[np.float64]
Index = NDArray[np.int64]

_SMOOTHING_COUNT = 1.5


@dataclass(frozen=True, eq=False)
class EditionTokens:
    """One edition's tokens, end to end. A token's `type` numbers its term or its word.

    `strength` is that of its best counterpart in the verse. `agreeing` of the `witnesses` that have
    the verse link it.
    """

    offsets: Index
    rows: Index
    types: Index
    is_word: NDArray[np.bool_]
    strength: Column
    agreeing: Column
    witnesses: Column

    @classmethod
    def of(
        cls,
        tokens: Sequence[Sequence[str]],
        strengths: Sequence[float],
        verses: Sequence[str],
        witnesses: Sequence[Links],
    ) -> "EditionTokens":
        sizes, numbers = list(map(len, tokens)), {"": 0}
        offsets, rows = np.cumsum([0, *sizes]), np.repeat(np.arange(len(sizes)), sizes)
        types = np.array([numbers.setdefault(t, len(numbers)) for t in chain.from_iterable(tokens)])
        agreeing, present = np.zeros(len(rows)), np.zeros(len(rows))
        for witness in witnesses:
            links = witness.select(verses)
            agreeing[np.unique(offsets[links.rows] + links.first)] += 1
            present += (np.diff(links.offsets) > 0)[rows]
        return cls(offsets, rows, types, types > 0, np.array(strengths), agreeing, present)

    @cached_property
    def counts(self) -> Column:
        """How often each token's type occurs."""
        return np.bincount(self.types).astype(np.float64)[self.types]

    @cached_property
    def support(self) -> Column:
        """The share of other editions that link a token, against the share that is usual."""
        usual = (self.agreeing[self.is_word].sum() + 1) / (self.witnesses[self.is_word].sum() + 2)
        return np.asarray((self.agreeing + usual) / (self.witnesses + 1) - usual)

    @cached_property
    def typical(self) -> Column:
        """The strength that each token's type has in its other occurrences."""
        return self.elsewhere(self.strength)

    @cached_property
    def lack(self) -> Column:
        """How much of that strength a token lacks here."""
        return np.asarray(np.maximum(self.typical - self.strength, 0) * self.is_word)

    def elsewhere(self, values: Column | NDArray[np.bool_]) -> Column:
        """The mean of `values` in a type's other occurrences, drawn towards that of rare types."""
        rare = self.is_word & (self.counts > 1) & (self.counts < 20)
        prior = (values[rare].sum() + 0.5) / (rare.sum() + 1)
        total = np.bincount(self.types, values)[self.types] - values
        return np.asarray((total + _SMOOTHING_COUNT * prior) / (self.counts - 1 + _SMOOTHING_COUNT))

    def in_verse(self, values: Column | NDArray[np.bool_]) -> Column:
        """The sum of `values` over each verse's words."""
        return np.asarray(np.bincount(self.rows, values * self.is_word, len(self.offsets) - 1))
