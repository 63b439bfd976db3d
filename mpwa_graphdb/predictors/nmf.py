"""Link prediction as filling in a rating matrix (Imani et al., 2021)."""

import zlib
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import vector_kernel
from mpwa_graphdb.errors import import_extra, unknown
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.predictors.verse_graph import VerseGraph, predict_by_verse
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links

ENGINES = ("native", "surprise")
LINKED, UNLINKED = 5.0, 1.0
# Surprise's default.
REGULARISATION = 0.06

Factors = NDArray[np.float64]


class Ratings(NamedTuple):
    """The known cells of a square matrix over a verse's tokens."""

    users: NDArray[np.int64]
    items: NDArray[np.int64]
    values: NDArray[np.float64]


@dataclass(frozen=True)
class Nmf(Predictor):
    """A cell's score is its estimated rating, averaged over both directions."""

    uses_bridge_links: ClassVar[bool] = True
    needs_bridge_links: ClassVar[bool] = True

    factors: int = 15
    epochs: int = 50
    negatives: int = 1
    seed: int = 0
    engine: str = "native"

    def __post_init__(self) -> None:
        self._require(factors=1, epochs=1, negatives=0)
        if self.engine not in ENGINES:
            raise unknown("engine", self.engine, ENGINES)

    @property
    def holds_gil(self) -> bool:
        return self.engine == "surprise"

    def predict(self, graphs: Graphs, base: Links) -> Links:
        return predict_by_verse(self._scores, graphs, base)

    def _scores(self, graph: VerseGraph) -> NDArray[np.float64]:
        random = np.random.default_rng(zlib.crc32(f"{self.seed} {graph.verse}".encode()))
        known = ratings(graph, self.negatives, random)
        factorise = self._native if self.engine == "native" else self._surprise
        users, items = factorise(known, graph.nodes, random)
        x, y = graph.first, graph.second
        estimates = [users[x] @ items[y].T, items[x] @ users[y].T]
        # Surprise clips to the rating scale. Nothing is known of a token without any link.
        linked = np.bincount(graph.sources, minlength=graph.nodes) > 0
        scores = np.clip(estimates, UNLINKED, LINKED).mean(axis=0)
        return np.where(np.outer(linked[x], linked[y]), scores, 0)

    def _native(
        self, known: Ratings, nodes: int, random: np.random.Generator
    ) -> tuple[Factors, Factors]:
        # Factors that start at zero stay there, so padding to whole vector registers is harmless.
        factors = np.zeros((2, nodes, -(-self.factors // 16) * 16), np.float32)
        factors[:, :, : self.factors] = random.uniform(0, 1, (2, nodes, self.factors))
        users, items = known.users.astype(np.uint32), (known.items + nodes).astype(np.uint32)
        counts = np.bincount(np.concatenate([users, items]))
        penalties = np.repeat(REGULARISATION * counts, factors.shape[2]).astype(np.float32)
        rows, values = factors.reshape(2 * nodes, -1), known.values.astype(np.float32)
        _descend(rows, users, items, values, penalties, self.epochs)
        return factors[0].astype(np.float64), factors[1].astype(np.float64)

    def _surprise(
        self, known: Ratings, nodes: int, random: np.random.Generator
    ) -> tuple[Factors, Factors]:
        surprise = import_extra("surprise", "surprise")
        by_user: dict[int, list[tuple[int, float]]] = {node: [] for node in range(nodes)}
        by_item: dict[int, list[tuple[int, float]]] = {node: [] for node in range(nodes)}
        for user, item, value in zip(*(column.tolist() for column in known), strict=True):
            by_user[user].append((item, value))
            by_item[item].append((user, value))
        ids = {node: node for node in range(nodes)}
        trainset = surprise.Trainset(
            by_user, by_item, nodes, nodes, len(known.values), (UNLINKED, LINKED), ids, ids
        )
        # Sharing the generator gives both engines the same starting point.
        state = np.random.RandomState(random.bit_generator)
        model = surprise.NMF(n_factors=self.factors, n_epochs=self.epochs, random_state=state)
        model.fit(trainset)
        return np.asarray(model.pu), np.asarray(model.qi)


def ratings(graph: VerseGraph, negatives: int, random: np.random.Generator) -> Ratings:
    """High on the diagonal and for each link; low for random other tokens of the linked edition."""
    edition = np.searchsorted(graph.starts, graph.targets, side="right") - 1
    start, size = graph.starts[edition], np.diff(graph.starts)[edition]
    drawn = np.tile(np.flatnonzero(size > 1), negatives)
    start, size = start[drawn], size[drawn]
    others = start + (graph.targets[drawn] - start + random.integers(1, size)) % size
    diagonal = np.arange(graph.nodes)
    return Ratings(
        np.concatenate([diagonal, graph.sources, graph.sources[drawn]]),
        np.concatenate([diagonal, graph.targets, others]),
        np.repeat([LINKED, UNLINKED], [graph.nodes + len(graph.sources), len(drawn)]),
    )


@vector_kernel
def _descend(
    factors: NDArray[np.float32],
    users: NDArray[np.uint32],
    items: NDArray[np.uint32],
    values: NDArray[np.float32],
    penalties: NDArray[np.float32],
    epochs: int,
) -> None:
    """Surprise's multiplicative updates, in place, with users and items as rows of one matrix."""
    width = factors.shape[1]
    wanted, estimated = np.empty_like(factors), np.empty_like(factors)
    flat, numerators, denominators = factors.ravel(), wanted.ravel(), estimated.ravel()
    for _ in range(epochs):
        for at in range(len(flat)):
            numerators[at], denominators[at] = 0, penalties[at] * flat[at]
        for k in range(len(values)):
            user, item, value, estimate = users[k], items[k], values[k], np.float32(0)
            for f in range(width):
                estimate += factors[user, f] * factors[item, f]
            for f in range(width):
                factor = factors[item, f]
                wanted[user, f] += factor * value
                estimated[user, f] += factor * estimate
            for f in range(width):
                factor = factors[user, f]
                wanted[item, f] += factor * value
                estimated[item, f] += factor * estimate
        for at in range(len(flat)):
            factor = flat[at] * numerators[at] / denominators[at]
            # Subnormal numbers are slow, and a padded factor's update is 0 / 0.
            flat[at] = factor if factor > np.float32(1e-18) else np.float32(0)
