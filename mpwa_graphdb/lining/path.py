"""The best way to divide two documents into groups of sentences that correspond.

A cell (i, j) stands for the first i sentences of one document and the first j of the other. A path
leads from (0, 0) to the last cell, and each of its steps is a group. Only the cells of a band are
looked at, so the work grows in step with the documents.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
# A row (i, j) for each cell.
Path = Ints

# The most sentences that a group has on one side, and on both.
LONGEST, _LARGEST = 6, 7
SHAPES = np.array(
    [(m, n) for m in range(1, LONGEST + 1) for n in range(1, LONGEST + 1) if m + n <= _LARGEST]
)


class Band(NamedTuple):
    """The cells (i, j) with `low[i] <= j <= high[i]`. Those of row i begin at `starts[i]`."""

    low: Ints
    high: Ints
    starts: Ints

    @classmethod
    def between(cls, low: Ints, high: Ints) -> "Band":
        return cls(low, high, np.concatenate([[0], np.cumsum(high - low + 1)]))

    @classmethod
    def around(cls, path: Path, radius: int) -> "Band":
        columns, at = path[-1, 1], np.arange(path[-1, 0] + 1)
        before = np.searchsorted(path[:, 0], at - radius, side="right") - 1
        after = np.searchsorted(path[:, 0], at + radius, side="right")
        low = np.where(at <= radius, 0, path[before.clip(0), 1] - radius).clip(0)
        high = (path[after.clip(max=len(path) - 1), 1] + radius).clip(max=columns)
        return cls.between(low, high)

    def transposed(self) -> "Band":
        """The same cells, with a row for each sentence of the second document."""
        columns = np.arange(self.high[-1] + 1)
        low = np.searchsorted(self.high, columns)
        high = np.searchsorted(self.low, columns, side="right") - 1
        return Band.between(low, high)

    def confines(self, path: Path) -> bool:
        """Whether a path comes so near an edge that a better one may lie outside."""
        i, j = path.T
        is_low = (j - self.low[i] < LONGEST) & (self.low[i] > 0)
        is_high = (self.high[i] - j < LONGEST) & (self.high[i] < path[-1, 1])
        return bool(np.any(is_low | is_high))


def best_path(band: Band, scores: NDArray[np.float32], omission: float, going_on: float) -> Path:
    """`scores[cell, shape]` is that of the group which ends in a cell.

    A sentence without a partner scores `omission`, or `going_on` after another of its document.
    """
    back = _forward(band, scores, SHAPES, omission, going_on)
    i, j = len(band.low) - 1, int(band.high[-1])
    cells = [(i, j)]
    while i or j:
        m, n = back[band.starts[i] + j - band.low[i]].tolist()
        # Omitted sentences are a step each.
        for step in [(m, n)] if m and n else [(m > 0, n > 0)] * (m + n):
            i, j = i - step[0], j - step[1]
            cells.append((i, j))
    return np.array(cells[::-1])


@kernel
def _forward(
    band: Band,
    scores: NDArray[np.float32],
    shapes: Ints,
    omission: float,
    going_on: float,
) -> NDArray[np.int32]:
    """For each cell, how many sentences of each document the best last step takes."""
    low, high, starts = band
    best = np.full(starts[-1], -np.inf)
    best[0] = 0
    back = np.zeros((starts[-1], 2), np.int32)
    # The best score and the length of a run of omissions that ends in a cell, for each document.
    gap, run = np.full((starts[-1], 2), -np.inf), np.zeros((starts[-1], 2), np.int32)
    for i in range(len(low)):
        for j in range(low[i], high[i] + 1):
            cell = starts[i] + j - low[i]
            for shape in range(len(shapes)):
                x, y = i - shapes[shape, 0], j - shapes[shape, 1]
                if x >= 0 and low[x] <= y <= high[x]:
                    score = best[starts[x] + y - low[x]] + scores[cell, shape]
                    if score > best[cell]:
                        best[cell], back[cell, 0], back[cell, 1] = score, i - x, j - y
            for side in range(2):
                x, y = i - (1 - side), j - side
                if x >= 0 and low[x] <= y <= high[x]:
                    before = starts[x] + y - low[x]
                    begun, continued = best[before] + omission, gap[before, side] + going_on
                    gap[cell, side] = max(begun, continued)
                    run[cell, side] = 1 + (run[before, side] if continued > begun else 0)
                    if gap[cell, side] > best[cell]:
                        best[cell] = gap[cell, side]
                        back[cell, side], back[cell, 1 - side] = run[cell, side], 0
    return back
