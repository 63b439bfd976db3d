"""A batch of verses as `consensus` scores it, and the cells that are worth a closer look."""

from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel
from mpwa_graphdb.predictors.consensus import FittedConsensus
from mpwa_graphdb.predictors.decoding import best_partners
from mpwa_graphdb.predictors.grid import Grid
from mpwa_graphdb.predictors.network.spelling import TokenSpellings
from mpwa_graphdb.predictors.paths import bridges
from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links

# A cell is a candidate if its own score is above VOTED, or what reaches it from a link is above
# REACHED. A token passes on DECAY of that, and less if it is taken, up to REACH tokens away.
VOTED, REACHED, DECAY, REACH = 0.04, 0.18, 0.8, 4
# With an encoder, so is one whose mean score is above this.
SIMILAR = 0.01


class Ballot:
    """`best`, `partner` and `mutual` describe each token's best cell, before any attaching."""

    def __init__(self, graphs: Graphs, consensus: FittedConsensus) -> None:
        self.graphs, self.consensus, self.grid = graphs, consensus, Grid.of(graphs)
        self.sides = consensus.sides(graphs)
        self.votes = consensus.parameters.votes(graphs, self.sides)
        self.checked = consensus.parameters.checked(self.votes, self.sides, consensus.lexicon)
        self.scores = self._with_encoder(self.checked)
        winners = best_partners(self.scores, graphs.sizes)
        self.anchors = self.scores.where(winners[0] | winners[1])
        self.best, self.partner, self.mutual = [], [], []
        for tokens, won in zip(self.sides, winners, strict=True):
            cells = self.scores.where(won)
            self.best.append(_per_token(tokens, cells, cells.weight, 0))
            self.partner.append(
                _per_token(tokens, cells, (cells.second, cells.first)[tokens.side], -1)
            )
            self.mutual.append(_per_token(tokens, cells, winners[1 - tokens.side][won], 0))

    def _with_encoder(self, cells: Links) -> Links:
        """The mean of the cells' scores and an encoder's, if there is one."""
        if not self.graphs.similarities:
            return cells
        mutual = self.graphs.similarities.cells["mutual"]
        mean = (self.grid.spread(cells, cells.weight) + mutual) / 2
        cells = self.grid.cells(mean, above=SIMILAR)
        first, second = (tokens.punctuation[tokens.at(cells)] for tokens in self.sides)
        return cells.where(first == second)

    @cached_property
    def voters(self) -> NDArray[np.int64]:
        """How many bridges each verse has."""
        present = (bridge.present.astype(np.int64) for bridge in bridges(self.graphs))
        return sum(present, np.zeros(len(self.graphs.verses), np.int64))

    @cached_property
    def spellings(self) -> list[TokenSpellings]:
        return [TokenSpellings.of(chain.from_iterable(segments)) for segments in self.graphs.words]

    @cached_property
    def candidates(self) -> Links:
        """The cells with some votes, and those of free tokens around a link."""
        grid, anchors = self.grid, self.anchors
        wanted = np.zeros(len(grid), np.bool_)
        wanted[grid.index(self.votes)] = self.votes.weight > VOTED
        if self.graphs.similarities:
            wanted[grid.index(self.scores)] = True
        words = ~self.sides[0].punctuation[self.sides[0].at(anchors)]
        anchors = anchors.where(words)
        first, second = (self._reach(tokens, anchors) for tokens in self.sides)
        needed = REACHED / np.sqrt(anchors.weight)
        _mark(grid.index(anchors), grid.widths[anchors.rows], needed, first, second, wanted)
        return grid.cells(wanted)

    def _reach(self, tokens: Tokens, anchors: Links) -> NDArray[np.float64]:
        """For each anchor, how much of it reaches each token from -REACH to REACH places on."""
        taken = self.best[tokens.side] * (0.5 + 0.4 * self.mutual[tokens.side])
        free = np.append(np.where(tokens.punctuation, 0, 1 - taken), 0)
        passes = np.append(DECAY * np.where(tokens.punctuation, 0.5, 1 - taken / 2), 0)
        at = tokens.at(anchors)
        reach = np.ones((len(anchors), 2 * REACH + 1))
        for direction in (-1, 1):
            following, near, left = np.append(tokens.neighbours(direction), -1), at, DECAY
            for step in range(1, REACH + 1):
                near = following[near]
                reach[:, REACH + direction * step] = left * free[near]
                left = left * passes[near]
        return reach


def _per_token(
    tokens: Tokens, cells: Links, values: NDArray[np.generic], default: float
) -> NDArray[np.float64]:
    result = np.full(len(tokens), default, np.float64)
    result[tokens.at(cells)] = values
    return result


@kernel
def _mark(
    cells: NDArray[np.int64],
    widths: NDArray[np.int64],
    needed: NDArray[np.float64],
    down: NDArray[np.float64],
    across: NDArray[np.float64],
    wanted: NDArray[np.bool_],
) -> None:
    for n in range(len(cells)):
        for a in range(2 * REACH + 1):
            for b in range(2 * REACH + 1):
                if down[n, a] * across[n, b] > needed[n]:
                    wanted[cells[n] + (a - REACH) * widths[n] + b - REACH] = True
