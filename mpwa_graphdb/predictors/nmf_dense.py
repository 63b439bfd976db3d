"""Symmetric NMF of a verse's whole adjacency matrix, in which an absent link is a known 0."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.predictors.verse_graph import VerseGraph, predict_by_verse
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links

# Keeps the updates clear of 0 / 0 and of slow subnormal numbers.
TINY = np.float32(1e-12)
# An update costs the cube of a verse's length, so a longer one keeps its starting factors.
MOST_FACTORS = 256


@dataclass(frozen=True)
class DenseNmf(Predictor):
    """A ≈ H Hᵀ, with a factor for each token of the pair's longer segment.

    Cells whose entry in H Hᵀ is below `floor` score 0.
    """

    uses_bridge_links: ClassVar[bool] = True

    epochs: int = 15
    floor: float = 0.15

    def __post_init__(self) -> None:
        self._require(epochs=1, floor=0)

    def predict(self, graphs: Graphs, base: Links) -> Links:
        return predict_by_verse(self._scores, graphs, base)

    def _scores(self, graph: VerseGraph) -> NDArray[np.float32]:
        from scipy.sparse import csr_array

        diagonal = np.arange(graph.nodes)
        ends = np.append(graph.sources, diagonal), np.append(graph.targets, diagonal)
        adjacency = csr_array((np.ones(len(ends[0]), np.float32), ends))
        longer = max(graph.first, graph.second, key=lambda tokens: tokens.stop - tokens.start)
        # Each factor starts as its token's neighbourhood, which needs no seed and few epochs.
        factors = adjacency @ adjacency[longer].toarray().T
        factors /= factors.max(axis=0)
        if factors.shape[1] <= MOST_FACTORS:
            factors += np.float32(0.01)
            for _ in range(self.epochs):
                # The damped update of Ding, He and Simon (2005).
                ratio = (adjacency @ factors) / (factors @ (factors.T @ factors) + TINY)
                factors = np.maximum(factors * (1 + ratio) / 2, TINY)
        scores = factors[graph.first] @ factors[graph.second].T
        return np.where(scores >= self.floor, scores, 0)
