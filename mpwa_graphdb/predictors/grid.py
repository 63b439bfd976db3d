"""Every cell of a batch of verses, in one flat array."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links


@dataclass(frozen=True, eq=False)
class Grid:
    """Verse v's matrix, a row for each token of the first edition, begins at `starts[v]`."""

    verses: tuple[str, ...]
    heights: NDArray[np.int64]
    widths: NDArray[np.int64]

    @classmethod
    def of(cls, graphs: Graphs) -> "Grid":
        return cls(graphs.verses, *graphs.sizes[:2].astype(np.int64))

    def __len__(self) -> int:
        return int(self.starts[-1])

    @cached_property
    def starts(self) -> NDArray[np.int64]:
        return np.concatenate([[0], np.cumsum(self.heights * self.widths)])

    def per_cell(self, per_verse: NDArray[Any]) -> NDArray[Any]:
        """Each verse's value, repeated for all its cells."""
        return np.repeat(per_verse, self.heights * self.widths)

    def index(self, links: Links) -> NDArray[np.int64]:
        """The cell of each link."""
        rows = links.rows
        return np.asarray(self.starts[rows] + links.first * self.widths[rows] + links.second)

    def spread(self, links: Links, values: ArrayLike) -> NDArray[np.float64]:
        """`values` in the cells of `links`, and 0 elsewhere."""
        cells = np.zeros(len(self))
        cells[self.index(links)] = values
        return cells

    def cells(self, scores: NDArray[Any], above: float = 0.0) -> Links:
        """The cells that score more than `above`, weighted by their scores."""
        index = np.flatnonzero(scores > above)
        rows = np.searchsorted(self.starts, index, side="right") - 1
        first, second = np.divmod(index - self.starts[rows], self.widths[rows])
        return Links.from_arrays(self.verses, rows, first, second, weight=scores[index])
