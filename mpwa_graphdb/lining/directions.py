"""Sums what each document's sentences say of the other's into a score for every group."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel
from mpwa_graphdb.lining.path import SHAPES, Band, Ints

# Given which document is the source, and the band with a row for each of its sentences: for each
# cell (i, j) and each m, the score of the other's sentence j, given the m sentences up to i.
Explain = Callable[[int, Band], NDArray[np.float32]]


def in_both_directions(band: Band, explain: Explain) -> NDArray[np.float32]:
    """A score for each cell and shape."""
    scores = np.zeros((band.starts[-1], len(SHAPES)), np.float32)
    for side, own in enumerate((band, band.transposed())):
        _add(scores, band, SHAPES, side, explain(side, own), own)
    return scores


@kernel
def _add(
    scores: NDArray[np.float32],
    band: Band,
    shapes: Ints,
    side: int,
    explained: NDArray[np.float32],
    own: Band,
) -> None:
    """Add to each group what its sentences on one `side` say of each sentence on the other.

    The band's `own` form has a row for each sentence of that side.
    """
    for i in range(len(band.low)):
        for j in range(band.low[i], band.high[i] + 1):
            row, last = (j, i) if side else (i, j)
            for shape in range(len(shapes)):
                first, total = last - shapes[shape, 1 - side] + 1, -np.inf
                if first >= max(own.low[row], 1):
                    start, total = own.starts[row] - own.low[row], 0.0
                    for column in range(first, last + 1):
                        total += explained[start + column, shapes[shape, side] - 1]
                scores[band.starts[i] + j - band.low[i], shape] += total
