"""From scored cells to links. A cell is a pair of tokens, held as a link weighted by its score."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel
from mpwa_graphdb.predictors.marking import labelled
from mpwa_graphdb.values.links import Links

# Sums taken in another order, as the database takes them, differ only beyond this.
DECIMALS = 9


def best_partners(
    cells: Links, sizes: NDArray[np.int32]
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Which cells are their first token's best, and which their second token's.

    `sizes[0]` and `sizes[1]` count each verse's tokens in the two editions. A score of zero is
    never best. Ties go to the cell nearest the diagonal, then to the lower positions.
    """
    rows = cells.rows
    heights, widths = sizes[0].astype(np.int64), sizes[1].astype(np.int64)
    scores = np.round(cells.weight, DECIMALS)
    distances = np.abs(
        (2 * cells.first + 1) * widths[rows] - (2 * cells.second + 1) * heights[rows]
    )

    def best(lengths: NDArray[np.int64], positions: NDArray[np.int32]) -> NDArray[np.bool_]:
        tokens = (np.cumsum(lengths) - lengths)[rows] + positions
        winners = np.full(lengths.sum(), -1)
        _compete(tokens, scores, distances, winners)
        mask = np.zeros(len(cells), np.bool_)
        mask[winners[winners >= 0]] = True
        return mask

    return best(heights, cells.first), best(widths, cells.second)


def mutual_argmax(cells: Links, sizes: NDArray[np.int32]) -> NDArray[np.bool_]:
    """Which cells are the best of both their tokens."""
    of_first, of_second = best_partners(cells, sizes)
    return of_first & of_second


def best_above(
    cells: Links, sizes: NDArray[np.int32], mutual: float, one_sided: float
) -> NDArray[np.bool_]:
    """Which cells are mutual bests above `mutual`, or one token's best above `one_sided`."""
    of_first, of_second = best_partners(cells, sizes)
    needed = np.where(of_first & of_second, mutual, one_sided)
    return (of_first | of_second) & (np.round(cells.weight, DECIMALS) > needed)


def add_to_base(cells: Links, chosen: NDArray[np.bool_], base: Links) -> Links:
    """The chosen cells and all of `base`, each weighted by its score.

    A link of `base` that has no score is no worse than the aligner found it, and keeps that weight.
    """
    scored = cells.where(chosen | np.isin(cells.keys, base.keys, assume_unique=True))
    merged = Links.from_arrays(
        cells.verses,
        np.concatenate([scored.rows, base.rows]),
        np.concatenate([scored.first, base.first]),
        np.concatenate([scored.second, base.second]),
        weight=np.concatenate([scored.weight, np.zeros(len(base))]),
    )
    # Beside a link that has a score, one that has none is attached.
    links, weights = labelled(merged, base), merged.weight.copy()
    unscored = weights == 0
    weights[unscored] = base.weight[np.searchsorted(base.keys, merged.keys[unscored])]
    return replace(links, weight=weights)


@kernel
def _compete(
    tokens: NDArray[np.int64],
    scores: NDArray[np.float64],
    distances: NDArray[np.int64],
    winners: NDArray[np.int64],
) -> None:
    """Cells come in order of position, so the earlier of two equals stays."""
    for cell in range(len(tokens)):
        rival = winners[tokens[cell]]
        if scores[cell] > 0 and (
            rival < 0
            or scores[cell] > scores[rival]
            or (scores[cell] == scores[rival] and distances[cell] < distances[rival])
        ):
            winners[tokens[cell]] = cell
