"""What the aligner says about the pair's cells: directly, and by two steps through a bridge."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel
from mpwa_graphdb.predictors.grid import Grid
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links


def strengths(links: Links) -> NDArray[np.float64]:
    """1 for a precise link, and .5 for one that only one direction found."""
    return np.where(links.kind == Kind.BOTH, 1.0, 0.5)


def direct_links(graphs: Graphs) -> Links:
    """The aligner's links between the pair, of which there may be none."""
    if (0, 1) in graphs.links:
        return graphs.links[0, 1]
    return Links.from_arrays(graphs.verses, [], [], [])


class Paths(NamedTuple):
    """For each path between the pair: its cell, its strength, and its verse's index."""

    cells: NDArray[np.int64]
    strengths: NDArray[np.float64]
    rows: NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Bridge:
    """An edition that is aligned with both of the pair, and its links with each."""

    sizes: NDArray[np.int32]
    left: Links
    right: Links

    @property
    def present(self) -> NDArray[np.bool_]:
        """The verses in which a path can cross it."""
        return (np.diff(self.left.offsets) > 0) & (np.diff(self.right.offsets) > 0)

    def paths(self, grid: Grid) -> Paths:
        """The two-step paths, each as strong as the product of its two links."""
        cells, a, b = self.joined(grid)
        return Paths(cells, strengths(self.left)[a] * strengths(self.right)[b], self.left.rows[a])

    def joined(self, grid: Grid) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.int64]]:
        """For each two-step path: its cell, its link in `left`, and its link in `right`."""
        left, right = self.left, self.right
        rows = left.rows
        tokens = np.cumsum(self.sizes) - self.sizes
        a, b = _join(
            tokens[rows] + left.second, tokens[right.rows] + right.second, int(self.sizes.sum())
        )
        row_starts = grid.starts[rows] + left.first * grid.widths[rows]
        return row_starts[a] + right.first[b], a, b


def bridges(graphs: Graphs) -> Iterator[Bridge]:
    """The editions through which a path can lead."""
    for edition in range(2, len(graphs.editions)):
        if (0, edition) in graphs.links and (1, edition) in graphs.links:
            left, right = graphs.links[0, edition], graphs.links[1, edition]
            yield Bridge(graphs.sizes[edition], left, right)


def weighted_votes(graphs: Graphs, grid: Grid, direct: float) -> NDArray[np.float64]:
    """Each cell's share of a vote in which the direct links count as `direct` good bridges.

    In each verse a bridge weighs as much as it agrees with a first, equal vote, so that a free
    rendering or a misnumbered verse has little say.
    """
    links = direct_links(graphs)
    ballots = [Paths(grid.index(links), strengths(links), links.rows)]
    ballots += [bridge.paths(grid) for bridge in bridges(graphs)]

    def tally(weights: NDArray[np.float64]) -> NDArray[np.float64]:
        shares = weights / np.maximum(weights.sum(axis=0), 1e-9)
        votes = np.zeros(len(grid))
        for (cells, strength, rows), share in zip(ballots, shares, strict=True):
            np.add.at(votes, cells, strength * share[rows])
        return np.minimum(votes, 1)

    verses = len(graphs.verses)
    weights = np.array([np.bincount(rows, minlength=verses) > 0 for *_, rows in ballots], float)
    weights[0] *= direct
    if len(ballots) > 1:
        equal = tally(weights)
        agreement = np.array(
            [np.bincount(rows, s * equal[cells], verses) for cells, s, rows in ballots[1:]]
        )
        weights[1:] *= agreement / np.maximum(agreement.max(axis=0), 1e-9)
    return tally(weights)


@kernel
def _join(
    left: NDArray[np.int64], right: NDArray[np.int64], tokens: int
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """All pairs (a, b) with `left[a] == right[b]`, by chaining the equal items of `right`."""
    last, counts = np.full(tokens, -1), np.full(tokens, 0)
    earlier = np.full(len(right), -1)
    for b in range(len(right)):
        earlier[b], last[right[b]] = last[right[b]], b
        counts[right[b]] += 1
    total = 0
    for token in left:
        total += counts[token]
    lefts, rights = np.full(total, 0), np.full(total, 0)
    pair = 0
    for a in range(len(left)):
        b = last[left[a]]
        while b >= 0:
            lefts[pair], rights[pair] = a, b
            pair, b = pair + 1, earlier[b]
    return lefts, rights
