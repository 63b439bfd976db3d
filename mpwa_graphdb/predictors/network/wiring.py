"""Who hears from whom in each of the network's layers.

A layer multiplies each input by its weights, which gives every token or cell one vector for each
role that it can play: as itself, say, or as another's neighbour. These vectors are the rows of one
table, and each listener sums a few of them. `Tape.messages` does that, and the indexes here say
which rows. An index has the shape (listeners, sides, rows), and -1 stands for no row.
"""

from typing import NamedTuple

import numpy as np

from mpwa_graphdb.predictors.network.examples import Examples
from mpwa_graphdb.predictors.network.layers import Index

NOBODY = -1
# The roles of a token among tokens, and of a cell among cells.
ITSELF, BEFORE, AFTER = IN_A_ROW = range(3)
# A cell is heard once from each edition's side. These are the roles of what belongs to an edition.
OWN_SIDE, OTHER_SIDE = BY_SIDE = range(2)


class _Block(NamedTuple):
    """One input's part of a layer's table."""

    items: int
    roles: int
    start: int = 0

    def row(self, item: Index, role: int) -> Index:
        return np.asarray(self.start + self.roles * item + role, np.int32)

    def then(self, items: int, roles: int) -> "_Block":
        return _Block(items, roles, self.start + self.items * self.roles)


def alone(count: int) -> Index:
    """Each hears only itself."""
    return np.arange(count, dtype=np.int32).reshape(-1, 1, 1)


def among_tokens(found: Examples) -> Index:
    """A token hears itself, and the tokens beside it in its segment."""
    token = np.arange(len(found.tokens), dtype=np.int32)
    tokens, lengths = _Block(len(token), len(IN_A_ROW)), found.sizes[found.sizes > 0]
    before, after = tokens.row(token - 1, BEFORE), tokens.row(token + 1, AFTER)
    ends = np.cumsum(lengths)
    before[ends - lengths] = after[ends - 1] = NOBODY
    return _index([[tokens.row(token, ITSELF), before, after]])


def into_cells(found: Examples) -> Index:
    """At first a cell hears its own features, its sided ones, and its two tokens."""
    cell, ends = np.arange(len(found.cells), dtype=np.int32), found.token_rows
    own = _Block(len(cell), 1)
    sided = own.then(2 * len(cell), len(BY_SIDE))
    tokens = sided.then(len(found.tokens), len(BY_SIDE))

    def heard(side: int) -> list[Index]:
        return [
            own.row(cell, ITSELF),
            sided.row(2 * cell + side, OWN_SIDE),
            sided.row(2 * cell + 1 - side, OTHER_SIDE),
            tokens.row(ends[:, side], OWN_SIDE),
            tokens.row(ends[:, 1 - side], OTHER_SIDE),
        ]

    return _index([heard(0), heard(1)])


def among_cells(found: Examples) -> Index:
    """Later a cell hears itself, the cells beside it with the same partner, and its two tokens."""
    cell, ends = np.arange(len(found.cells), dtype=np.int32), found.token_rows
    cells = _Block(len(cell), len(IN_A_ROW))
    tokens = cells.then(len(found.tokens), len(BY_SIDE))

    def heard(side: int) -> list[Index]:
        back, forth = found.neighbours[:, side].T
        return [
            cells.row(cell, ITSELF),
            np.where(back == 0, NOBODY, cells.row(cell + back, BEFORE)),
            np.where(forth == 0, NOBODY, cells.row(cell + forth, AFTER)),
            tokens.row(ends[:, side], OWN_SIDE),
            tokens.row(ends[:, 1 - side], OTHER_SIDE),
        ]

    return _index([heard(0), heard(1)])


def _index(sides: list[list[Index]]) -> Index:
    return np.ascontiguousarray(np.array(sides, np.int32).transpose(2, 0, 1))
