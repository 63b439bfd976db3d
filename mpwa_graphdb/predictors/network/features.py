"""Describes tokens and cells by numbers that name no word, no language and no bridge.

The two editions are treated alike. Each table ends with the columns that look backwards and then
those that look forwards, so that `mirrored` can swap them.
"""

from collections.abc import Iterator
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.network.examples import Examples
from mpwa_graphdb.predictors.network.layers import Matrix
from mpwa_graphdb.predictors.network.statistics import (
    END,
    START,
    STEM,
    Column,
    Statistics,
    key,
    observations,
)
from mpwa_graphdb.predictors.network.view import View
from mpwa_graphdb.predictors.paths import bridges, direct_links
from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.links import Kind

# The column of `tokens` that says whether it is punctuation.
PUNCTUATION = 0
# How many columns of `tokens`, `cells` and `sided` look in each direction.
_DIRECTED = 15, 1, 2


def examples(view: View, statistics: Statistics) -> Examples:
    """The features of `view.candidates`, and of all the tokens."""
    cells, sides = _Cells(view, statistics), view.sides
    order = np.argsort(np.concatenate([tokens.rows for tokens in sides]), kind="stable")
    tokens = [_table(_token_columns(view, statistics, each)) for each in sides]
    found = view.candidates
    return Examples(
        np.column_stack([each.sizes for each in sides]),
        np.diff(found.offsets),
        np.concatenate(tokens)[order],
        np.concatenate([view.spellings[side][3:].T + np.uint32(side) for side in (0, 1)])[order],
        _table(cells.columns()),
        _table(chain(cells.sided(0), cells.sided(1))).reshape(len(found), 2, _Cells.SIDED),
        np.column_stack([found.first, found.second + cells.heights]).astype(np.int32),
        np.array(list(cells.neighbours()), np.int32).T.reshape(-1, 2, 2),
    )


def mirrored(found: Examples) -> Examples:
    """As if both editions were read backwards, which turns prepositions into postpositions."""
    tokens, cells, sided = (
        np.concatenate([x[..., : -2 * n], x[..., -n:], x[..., -2 * n : -n]], axis=-1)
        for x, n in zip((found.tokens, found.cells, found.sided), _DIRECTED, strict=True)
    )
    lengths = found.sizes.sum(axis=1)
    rows = np.repeat(2 * np.cumsum(lengths) - lengths - 1, lengths) - np.arange(len(tokens))
    places = np.repeat(lengths - 1, found.counts).astype(np.int32)[:, None] - found.places
    spellings, neighbours = found.spellings[rows], found.neighbours[..., ::-1]
    return Examples(
        found.sizes[:, ::-1],
        found.counts,
        tokens[rows],
        spellings,
        cells,
        sided,
        places,
        neighbours,
    )


def _table(columns: Iterator[Column]) -> Matrix:
    return np.array(list(columns), np.float32).T


def _token_columns(view: View, statistics: Statistics, tokens: Tokens) -> Iterator[Column]:
    side, words, rows = tokens.side, tokens.words, tokens.rows
    own = statistics.sides[side]
    counts = view.consensus.lexicon.frequencies[side]
    yield tokens.punctuation
    yield np.log1p(counts[words] * 2000 / max(counts.sum(), 1)) / 3
    yield 1 / np.sqrt(1 + counts[words])
    yield np.clip(np.log(np.maximum(view.spellings[side][2], 1) / own.mean_length), -2, 2)
    yield np.clip(np.log((tokens.sizes + 3) / (view.sides[1 - side].sizes + 3)), -1, 1)[rows]
    yield 1 / np.sqrt(1 + view.voters[rows])
    yield np.diff(direct_links(view.graphs).offsets)[rows] > 0
    seen, usual = observations(view, tokens, own.bigrams), own.means[:, words]
    yield from chain(seen[:5], usual[:5])
    for cohesion, part in zip(
        view.consensus.cohesions[side], (slice(5, 12), slice(12, 19)), strict=True
    ):
        yield from chain([cohesion[words]], seen[part], usual[part])


class _Cells:
    SIDED = 15

    def __init__(self, view: View, statistics: Statistics) -> None:
        self.view, self.statistics, self.cells = view, statistics, view.candidates
        grid, rows = view.grid, self.cells.rows
        self.heights, self.widths = grid.heights[rows], grid.widths[rows]
        self.index = grid.index(self.cells)
        self.at = [tokens.at(self.cells) for tokens in view.sides]
        # Each cell's row among the candidates, or -1. The last item stands for any outside cell.
        self.slots = np.full(len(grid) + 1, -1, np.int32)
        self.slots[self.index] = np.arange(len(self.cells))
        self.votes = self._spread(grid.index(view.votes), view.votes.weight)
        self.checked = self._spread(grid.index(view.checked), view.checked.weight)
        direct = direct_links(view.graphs)
        self.direct = self._spread(grid.index(direct), direct.kind)[:-1]
        self.paths = self._paths() / np.maximum(view.voters, 1)[rows]
        self.together, self.counts = view.consensus.lexicon.counts(self.cells, view.sides)

    def columns(self) -> Iterator[Column]:
        view, cells, statistics = self.view, self.cells, self.statistics
        votes = self.votes[:-1]
        yield from (votes, np.sqrt(votes), self.checked[:-1], self.direct == Kind.BOTH)
        yield from (self.paths[kind, kind] for kind in range(3))
        yield np.sqrt(2 * self.together / (self.counts.sum(axis=0) + 2))
        yield np.log1p(self.together) / 4
        stems = [view.spellings[side][STEM] for side in (0, 1)]
        total = sum(statistics.sides[s].parts[stems[s]][self.at[s]] for s in (0, 1))
        together = statistics.stems[key(stems[0][self.at[0]], stems[1][self.at[1]])]
        yield np.sqrt(2 * together / (total + 2))
        a, b = (key(*view.spellings[s][:2]).view(np.uint64)[self.at[s]] for s in (0, 1))
        alike = 2.0 * np.bitwise_count(a & b) / (1.0 + np.bitwise_count(a) + np.bitwise_count(b))
        first, second = (view.spellings[side][3][self.at[side]] for side in (0, 1))
        yield np.where(first == second, 0.85, alike)
        yield np.abs((cells.first + 0.5) / self.heights - (cells.second + 0.5) / self.widths)
        yield from (self.votes[self._slot(step, step)] for step in (-1, 1))

    def sided(self, side: int) -> Iterator[Column]:
        """What each cell is to its token in this edition."""
        view, at, other = self.view, self.at[side], 1 - side
        tokens, position = view.sides[side], (self.cells.second, self.cells.first)[side]
        yield self.checked[:-1] / (view.best[side][at] + 0.05)
        yield self.direct == (Kind.REVERSE, Kind.FORWARD)[side]
        paths = self.paths.transpose(side, other, 2)
        yield from (paths[0, 1], paths[0, 2], paths[1, 2])
        yield np.sqrt(self.together / (self.counts[side] + 1))
        # "And" goes with Hebrew words that start with ו, and "his" with those that end in it.
        for part in (START, END):
            theirs, others = view.spellings[other][part], self.at[other]
            votes = self.statistics.sides[side].with_parts[key(tokens.words[at], theirs[others])]
            count = self.statistics.sides[other].parts[theirs][others]
            yield np.sqrt(votes / (self.counts[side] + 3))
            yield np.sqrt(votes / (count + 3))
        partner = view.partner[side]
        yield _closeness(partner[at], position)
        for step in (-1, 1):
            yield _closeness(np.append(partner, -1)[tokens.neighbours(step)][at], position)
            yield self.votes[self._slot(*((step, -step), (-step, step))[side])]

    def neighbours(self) -> Iterator[Column]:
        for step in ((-1, 0), (1, 0), (0, -1), (0, 1)):
            slot = self._slot(*step)
            yield np.where(slot < 0, 0, slot - np.arange(len(slot)))

    def _slot(self, down: int, across: int) -> NDArray[np.int32]:
        i, j = self.cells.first + down, self.cells.second + across
        inside = (i >= 0) & (i < self.heights) & (j >= 0) & (j < self.widths)
        return self.slots[np.where(inside, self.index + down * self.widths + across, -1)]

    def _spread(self, index: NDArray[np.int64], values: Column) -> Matrix:
        """The candidates' values, and a last 0 for any other cell."""
        spread = np.zeros(len(self.cells) + 1, np.float32)
        spread[self.slots[index]] = values
        spread[-1] = 0
        return spread

    def _paths(self) -> Matrix:
        """Counts by the kinds of the two links: picked by the bridge, by the token, or by both."""
        counts = np.zeros((len(self.cells) + 1) * 9, np.float32)
        kinds = np.array([1, 0, 1, 2, 1], np.int32)
        for bridge in bridges(self.view.graphs):
            cells, a, b = bridge.joined(self.view.grid)
            kind = (3 * kinds[bridge.left.kind])[a] + kinds[bridge.right.kind][b]
            np.add.at(counts, (self.slots[cells] + 1) * 9 + kind, np.float32(1))
        return counts[9:].reshape(-1, 9).T.reshape(3, 3, -1)


def _closeness(partner: Column, position: Column) -> Column:
    return np.asarray((partner >= 0) / (1 + np.abs(partner - position) / 2))
