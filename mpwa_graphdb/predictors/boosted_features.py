"""What the trees of a format 1 model see of each cell. Stored models rely on every detail."""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.attachment import stays
from mpwa_graphdb.predictors.consensus import FittedConsensus
from mpwa_graphdb.predictors.decoding import best_partners
from mpwa_graphdb.predictors.grid import Grid
from mpwa_graphdb.predictors.paths import direct_links
from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links

Column = NDArray[Any]

# Below WEAK, a token's best cell says little. Below STRONG, the token may belong with a neighbour.
WEAK, STRONG = 0.4, 0.8
# How far such a neighbour may be, and how far from the diagonal two weak tokens may pair up.
REACH, BAND = 4, 10
# Stands for the distance to a partner that does not exist.
NOWHERE = 99
AROUND = [(a, b) for a in range(-2, 3) for b in range(-2, 3) if abs(a) + abs(b) <= 2]


@dataclass(frozen=True, eq=False)
class Examples:
    """Candidate cells, weighted by consensus, with a row of `numbers` and of `patterns` for each.

    A pattern is a hash of words and distances. The model holds how often gold links each one.
    """

    cells: Links
    numbers: NDArray[np.float32]
    patterns: NDArray[np.uint32]


@dataclass(frozen=True, eq=False)
class _Side:
    """One edition's tokens with their best scores, and where their best partners are, or -1."""

    tokens: Tokens
    best: NDArray[np.float64]
    partner: NDArray[np.int64]

    @classmethod
    def of(cls, tokens: Tokens, winners: Links) -> "_Side":
        best, partner = np.zeros(len(tokens)), np.full(len(tokens), -1)
        best[tokens.at(winners)] = winners.weight
        partner[tokens.at(winners)] = (winners.second, winners.first)[tokens.side]
        return cls(tokens, best, partner)

    def distance(self, cells: Links, step: int = 0) -> NDArray[np.int64]:
        """From each cell to the best partner of its token, or of the token `step` places on."""
        partner = np.append(self.partner, -1)[self.tokens.neighbours(step)][self.tokens.at(cells)]
        return np.where(
            partner < 0, NOWHERE, partner - (cells.second, cells.first)[self.tokens.side]
        )


def examples(graphs: Graphs, consensus: FittedConsensus) -> Examples:
    """The cells worth a look, and their features."""
    view = _View(graphs, consensus)
    numbers = chain(view.cell_numbers(), view.token_numbers(0), view.token_numbers(1))
    return Examples(
        view.cells,
        np.array([column.astype(np.float32) for column in numbers]).T,
        np.array([_hash(*parts) for parts in view.patterns()]).T,
    )


class _View:
    """A batch of verses as `consensus` scores it."""

    def __init__(self, graphs: Graphs, consensus: FittedConsensus) -> None:
        self.graphs, self.consensus, self.grid = graphs, consensus, Grid.of(graphs)
        self.tokens = consensus.sides(graphs)
        self.scored = consensus.cells(graphs, self.tokens)
        winners = best_partners(self.scored, graphs.sizes)
        self.sides = [_Side.of(t, self.scored.where(winners[t.side])) for t in self.tokens]
        self.scores = self.grid.spread(self.scored, self.scored.weight)

    @cached_property
    def cells(self) -> Links:
        """Those with some evidence, those near a token's best, and those of two weak words."""
        every = self.grid.cells(self.scores, above=-1)
        best = [side.best[side.tokens.at(every)] for side in self.sides]
        wanted = self.scores > 0.02
        for side in self.sides:
            own, other = best[side.tokens.side], best[1 - side.tokens.side]
            reach = np.where(other < STRONG, REACH, 1)
            wanted |= (own > 0.1) & (np.abs(side.distance(every)) <= reach)
        words = ~np.any([tokens.punctuation[tokens.at(every)] for tokens in self.tokens], axis=0)
        wanted |= words & (np.maximum(*best) < WEAK) & (np.abs(self._off_diagonal(every)) <= BAND)
        return every.where(wanted)

    def cell_numbers(self) -> Iterator[Column]:
        """The evidence for each cell and for the cells around it."""
        cells, grid, consensus = self.cells, self.grid, self.consensus
        index, rows = grid.index(cells), cells.rows
        heights, widths = grid.heights[rows], grid.widths[rows]
        for down, right in AROUND:
            i, j = cells.first + down, cells.second + right
            inside = (i >= 0) & (i < heights) & (j >= 0) & (j < widths)
            yield np.where(inside, self.scores[(index + down * widths + right) * inside], -1)
        direct = direct_links(self.graphs)
        votes = consensus.parameters.votes(self.graphs, self.tokens)
        yield grid.spread(direct, direct.kind)[index]
        yield grid.spread(votes, votes.weight)[index]
        yield grid.spread(self.scored, consensus.chosen(self.scored, self.graphs))[index]
        yield self._off_diagonal(cells)
        together, frequencies = consensus.lexicon.counts(cells, self.tokens)
        yield from together / (frequencies + 1)

    def token_numbers(self, edition: int) -> Iterator[Column]:
        """What else each cell's token in `edition`, and its neighbours, could be linked with."""
        side, other, cells = self.sides[edition], self.sides[1 - edition], self.cells
        tokens, at = side.tokens, side.tokens.at(cells)
        total = np.bincount(tokens.at(self.scored), self.scored.weight, len(tokens))
        yield side.best[at] - self.scores[self.grid.index(cells)]
        yield total[at]
        yield tokens.punctuation[at]
        yield from self.consensus.cohesions[edition][:, tokens.words[at]]
        for step in (-1, 0, 1):
            near = tokens.neighbours(step)[at]
            yield np.append(side.best, -1)[near]
            yield np.append(tokens.words, -1)[near]
            yield side.distance(cells, step)
        # The rival is the token of this edition that the cell's other token likes best.
        distance = other.distance(cells)
        rival = np.where(distance == NOWHERE, -1, at + distance)
        yield np.append(tokens.words, -1)[rival]
        for between in (tokens.punctuation, side.best > WEAK):
            before = np.cumsum(between) - between / 2
            yield np.where(rival < 0, NOWHERE, np.abs(before[rival] - before[at]))
        beside, linked = stays(self.graphs, tokens, at, rival[None])
        voters = np.maximum(np.count_nonzero(self.graphs.sizes[2:], axis=0), 1)[cells.rows]
        yield linked / voters
        yield beside[0] / (linked + 1)

    def patterns(self) -> Iterator[tuple[Column, ...]]:
        """The parts of each kind of pattern."""
        cells = self.cells
        level = np.digitize(self.scores[self.grid.index(cells)], [0.1, 0.3, 0.6])
        at = [tokens.at(cells) for tokens in self.tokens]
        spellings = [_spellings(words) for words in self.graphs.words]
        word, stem, start, end = np.stack([spellings[0][:, at[0]], spellings[1][:, at[1]]], axis=1)
        yield word[0], word[1]
        yield stem[0], stem[1], level > 0
        for own, other in ((0, 1), (1, 0)):
            distance = np.clip(self.sides[other].distance(cells), -3, 3)
            taken = self.sides[own].best[at[own]] > WEAK
            yield word[own], level, distance == 0
            yield word[own], distance, taken
            yield word[own], start[other]
            yield word[own], end[other]
            for step in (-1, 1):
                near = np.append(spellings[own][0], 0)[self.tokens[own].neighbours(step)]
                yield word[own], near[at[own]], distance

    def _off_diagonal(self, cells: Links) -> NDArray[np.float64]:
        slope = (self.grid.widths / self.grid.heights)[cells.rows]
        return np.asarray(cells.second + 0.5 - (cells.first + 0.5) * slope)


def _spellings(segments: Sequence[Sequence[str]]) -> NDArray[np.uint32]:
    forms = chain.from_iterable(segments)
    return np.array(list(map(_spelling, forms)), np.uint32).reshape(-1, 4).T


@lru_cache(maxsize=1 << 17)
def _spelling(form: str) -> tuple[int, ...]:
    """Hashes of a word, its stem, its start and its end, which stand in for its morphology."""
    return tuple(zlib.crc32(part.encode()) for part in (form, form[:4], form[:1], form[-2:]))


def _hash(*parts: Column) -> NDArray[np.uint32]:
    mixed = np.zeros(len(parts[0]), np.uint64)
    for part in parts:
        mixed = (mixed + part.astype(np.uint64)) * np.uint64(0x9E3779B97F4A7C15)
        mixed ^= mixed >> np.uint64(32)
    return mixed.astype(np.uint32)
