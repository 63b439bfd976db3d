"""The alignment graphs of a batch of verses, which is all that a predictor sees."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.values.embeddings import Similarities
from mpwa_graphdb.values.links import Links


@dataclass(frozen=True, eq=False)
class Graphs:
    """Editions 0 and 1 are the pair to predict, and the rest are bridges.

    `sizes[e, v]` counts edition e's tokens in verse v, and is 0 where it lacks the verse; the
    pair has every verse. `links[a, b]`, with a < b, holds what the aligner found between those
    editions, over exactly these `verses`; pairs that were never aligned have no key.
    `words[e][v]` are the folded tokens of the pair's two editions, and `tags[e][v]` their parts
    of speech, with "" for none; `tags[e]` is None for an edition without annotations.
    `learnt_from` counts the verses from which the aligner learnt the pair's words, and is infinite
    for links that do not depend on that. `similarities` are an encoder's, where one is used.
    """

    verses: tuple[str, ...]
    editions: tuple[str, ...]
    sizes: NDArray[np.int32]
    links: Mapping[tuple[int, int], Links]
    words: tuple[Sequence[Sequence[str]], Sequence[Sequence[str]]]
    tags: tuple[Sequence[Sequence[str]] | None, Sequence[Sequence[str]] | None] = (None, None)
    learnt_from: float = math.inf
    similarities: Similarities | None = None

    def through(self, bridges: Collection[str]) -> "Graphs":
        """The same verses with only these bridges."""
        kept = [e for e, name in enumerate(self.editions) if e < 2 or name in bridges]
        at = {old: new for new, old in enumerate(kept)}
        links = {(at[a], at[b]): each for (a, b), each in self.links.items() if {a, b} <= at.keys()}
        editions = tuple(self.editions[e] for e in kept)
        return replace(self, editions=editions, sizes=self.sizes[kept], links=links)
