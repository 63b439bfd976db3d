"""One verse's graph of precise links across all editions, for the methods that factorise it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.decoding import add_to_base, mutual_argmax
from mpwa_graphdb.predictors.grid import Grid
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links


@dataclass(frozen=True, eq=False)
class VerseGraph:
    """Edition e's tokens are the nodes `starts[e]:starts[e + 1]`. Each link is listed both ways."""

    verse: str
    starts: NDArray[np.int64]
    sources: NDArray[np.int64]
    targets: NDArray[np.int64]

    @property
    def nodes(self) -> int:
        return int(self.starts[-1])

    @property
    def first(self) -> slice:
        return slice(0, self.starts[1])

    @property
    def second(self) -> slice:
        return slice(self.starts[1], self.starts[2])


def verse_graphs(graphs: Graphs) -> Iterator[VerseGraph]:
    """The graph of each verse in turn."""
    starts = np.cumsum(np.pad(graphs.sizes, ((1, 0), (0, 0))), axis=0, dtype=np.int64)
    parts = [np.empty((3, 0), np.int64)]
    for a, b in sorted(graphs.links):
        links = graphs.links[a, b].of_kind(Kind.BOTH)
        rows = links.rows
        x, y = starts[a, rows] + links.first, starts[b, rows] + links.second
        parts += [np.stack([rows, x, y]), np.stack([rows, y, x])]
    edges = np.concatenate(parts, axis=1)
    rows, sources, targets = edges[:, np.argsort(edges[0], kind="stable")]
    bounds = np.searchsorted(rows, np.arange(len(graphs.verses) + 1))
    for row, verse in enumerate(graphs.verses):
        own = slice(bounds[row], bounds[row + 1])
        yield VerseGraph(verse, starts[:, row], sources[own], targets[own])


def predict_by_verse(
    score: Callable[[VerseGraph], NDArray[Any]], graphs: Graphs, base: Links
) -> Links:
    """`base`, plus the mutual argmax of the matrix that `score` gives each verse with links."""
    grid = Grid.of(graphs)
    scores = np.zeros(len(grid))
    for row, graph in enumerate(verse_graphs(graphs)):
        if len(graph.sources):
            scores[grid.starts[row] : grid.starts[row + 1]] = score(graph).ravel()
    cells = grid.cells(scores)
    return add_to_base(cells, mutual_argmax(cells, graphs.sizes), base)
