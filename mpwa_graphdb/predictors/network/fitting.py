"""Fits the network to gold links by gradient descent."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.network.examples import Examples
from mpwa_graphdb.predictors.network.features import examples
from mpwa_graphdb.predictors.network.layers import Node, Tape
from mpwa_graphdb.predictors.network.network import Network, sigmoid
from mpwa_graphdb.predictors.network.statistics import Statistics
from mpwa_graphdb.predictors.network.view import Ballot
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links


@dataclass(frozen=True, eq=False)
class Labelled:
    """For each cell, whether gold links it, and whether it counts. `sure` counts each verse's
    sure links, those outside the candidates too.
    """

    examples: Examples
    linked: NDArray[np.bool_]
    judged: NDArray[np.bool_]
    sure: NDArray[np.int64]

    @classmethod
    def of(cls, graphs: Graphs, statistics: Statistics, gold: Links) -> "Labelled":
        """Possible links count neither for nor against."""
        view = Ballot(graphs, statistics.consensus)
        sure, possible = gold.of_kind(Kind.SURE), gold.of_kind(Kind.POSSIBLE)
        linked, doubtful = (np.isin(view.candidates.keys, each.keys) for each in (sure, possible))
        return cls(examples(view, statistics), linked, ~doubtful, np.diff(sure.offsets))

    @cached_property
    def links_punctuation(self) -> bool:
        """Whether it is the gold's habit to link punctuation marks."""
        return bool((self.linked & self._punctuation).sum() > 0.01 * self.linked.sum())

    def without_punctuation(self) -> "Labelled":
        return replace(self, judged=self.judged & ~self._punctuation)

    @property
    def _punctuation(self) -> NDArray[np.bool_]:
        found = self.examples
        is_punctuation = found.tokens[:, found.names.token.index("punctuation")] > 0
        return np.asarray(is_punctuation[found.token_rows[:, 0]])

    def __len__(self) -> int:
        return len(self.sure)

    def take(self, verses: NDArray[np.int64]) -> "Labelled":
        rows = self.examples.cell_rows(verses)
        found = self.examples.take(verses)
        return Labelled(found, self.linked[rows], self.judged[rows], self.sure[verses])

    @classmethod
    def concatenate(cls, parts: Sequence["Labelled"]) -> "Labelled":
        columns = zip(*((part.linked, part.judged, part.sure) for part in parts), strict=True)
        found = Examples.concatenate([part.examples for part in parts])
        return cls(found, *map(np.concatenate, columns))


def descend(
    start: Network, batches: Iterable[Labelled], steps: int, rate: float, memory_rate: float = 0.0
) -> Network:
    """Adam on the log loss, with a rate that rises quickly and falls to 0 over `steps` batches.

    The memory takes plain gradient steps: Adam would move a rare word as far as a frequent one,
    and so learn each verse by heart.
    """
    nodes = {name: Node(w.copy(), np.zeros_like(w)) for name, w in start.weights.items()}
    moments = {name: np.zeros((2, *w.shape), np.float32) for name, w in start.weights.items()}
    for step, batch in zip(range(1, steps + 1), batches, strict=False):
        tape = Tape(learning=True)
        odds = start.log_odds(batch.examples, nodes, tape)
        errors = (sigmoid(odds.value[:, 0]) - batch.linked) * batch.judged / len(batch)
        tape.backward(odds, errors.astype(np.float32)[:, None])
        schedule = min(1, 20 * step / steps) * (1 - (step - 1) / steps)
        unbiased = (1 - 0.99**step) ** 0.5 / (1 - 0.9**step)
        for name, node in nodes.items():
            assert node.gradient is not None
            if name == "memory":
                node.value -= schedule * memory_rate * np.clip(node.gradient, -1, 1)
            else:
                mean, square = moments[name]
                mean += 0.1 * (node.gradient - mean)
                square += 0.01 * (node.gradient**2 - square)
                node.value -= schedule * rate * unbiased * mean / (np.sqrt(square) + 1e-3)
            node.gradient[:] = 0
    return replace(start, weights={name: node.value for name, node in nodes.items()})
