"""What the network is given: a batch of verses as tables of numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.network.layers import Index, Matrix
from mpwa_graphdb.values.links import gather


class Names(NamedTuple):
    """The names of the columns in each table of features."""

    token: tuple[str, ...]
    cell: tuple[str, ...]
    sided: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Examples:
    """Rows are grouped by verse. A verse's tokens are the first edition's, then the second's."""

    names: Names
    # For each verse: how many tokens each edition has, and how many cells there are.
    sizes: NDArray[np.int64]
    counts: NDArray[np.int64]
    # For each token: its features, and hashes of its spelling, which only `train` uses.
    tokens: Matrix
    spellings: NDArray[np.uint32]
    # For each cell: its own features, and for each of its two tokens, those seen from that side.
    cells: Matrix
    sided: Matrix
    # For each cell and side: the token's row within the verse, and how many rows away the cells
    # of the previous and the next token with the same partner are, or 0.
    places: Index
    neighbours: Index

    def take(self, verses: NDArray[np.int64]) -> "Examples":
        """These verses, in this order."""
        tokens, cells = _rows(self.sizes.sum(axis=1), verses), self.cell_rows(verses)
        return Examples(
            self.names,
            sizes=self.sizes[verses],
            counts=self.counts[verses],
            tokens=self.tokens[tokens],
            spellings=self.spellings[tokens],
            cells=self.cells[cells],
            sided=self.sided[cells],
            places=self.places[cells],
            neighbours=self.neighbours[cells],
        )

    def cell_rows(self, verses: NDArray[np.int64]) -> NDArray[np.int64]:
        return _rows(self.counts, verses)

    @property
    def token_rows(self) -> Index:
        """The rows of each cell's two tokens."""
        lengths = self.sizes.sum(axis=1)
        starts = np.repeat(np.cumsum(lengths) - lengths, self.counts)
        return np.asarray(self.places + starts[:, None], np.int32)

    @classmethod
    def concatenate(cls, parts: Sequence["Examples"]) -> "Examples":
        tables = ([getattr(part, each.name) for part in parts] for each in fields(cls)[1:])
        return cls(parts[0].names, *map(np.concatenate, tables))


def _rows(counts: NDArray[np.int64], verses: NDArray[np.int64]) -> NDArray[np.int64]:
    return gather(np.append(0, np.cumsum(counts)), verses)[1]
