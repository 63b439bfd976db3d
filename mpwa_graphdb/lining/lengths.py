"""How much likelier a group's lengths are if its sentences correspond than if they do not.

As Gale and Church (1993) found, a translation's length is about proportional to its source's, with
a variance that grows in step with it.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel
from mpwa_graphdb.lining.path import SHAPES, Band, Floats, Ints, Path

# Lengths are scaled so that a sentence has about so many units, whatever its script.
_UNITS = 120
_FIRST_VARIANCE, _LEAST_VARIANCE = 6.0, 1.0
# The degrees and the peak of Student's distribution, whose long tails allow for free translation.
_DEGREES, _PEAK = 4.0, 0.375
# Even the shortest sentences vary as if they had so many units more.
_SHORT = 20


@dataclass(frozen=True)
class Lengths:
    """The lengths of each document's sentences, on one scale."""

    first: Floats
    second: Floats
    variance: float = _FIRST_VARIANCE

    @classmethod
    def of(cls, first: Ints, second: Ints) -> "Lengths":
        total = _UNITS * (len(first) + len(second)) / 2
        return cls(first * total / first.sum(), second * total / second.sum())

    def fitted(self, path: Path) -> "Lengths":
        """With the ratio and the variance of a path's groups."""
        xs, ys = (
            np.diff(np.cumsum([0, *lengths])[cells])
            for lengths, cells in zip((self.first, self.second), path.T, strict=True)
        )
        xs, ys = xs[xs * ys > 0], ys[xs * ys > 0]
        if len(xs) < 20:
            return self
        ratio = xs.sum() / ys.sum()
        # The median of the squares of Student's distribution is .55 times its scale's.
        variance = np.median((xs - ratio * ys) ** 2 / (xs + ratio * ys) * 2) / 0.55
        return Lengths(self.first, self.second * ratio, max(float(variance), _LEAST_VARIANCE))

    def scores(self, band: Band) -> NDArray[np.float32]:
        """The logarithm of that ratio, for each cell and shape."""
        xs, ys = (np.cumsum([0, *lengths]) for lengths in (self.first, self.second))
        x_chance, y_chance = (np.cumsum([0, *_by_chance(x)]) for x in (self.first, self.second))
        return _scores(band, SHAPES, xs, ys, x_chance, y_chance, self.variance)


def _by_chance(lengths: Floats) -> Floats:
    """The logarithm of each length's density among the document's, taken to be log-normal."""
    logs = np.log(lengths)
    spread = max(float(logs.std()), 0.5)
    return np.asarray(
        -(((logs - logs.mean()) / spread) ** 2) / 2 - logs - np.log(math.sqrt(math.tau) * spread)
    )


@kernel
def _scores(
    band: Band,
    shapes: Ints,
    xs: Floats,
    ys: Floats,
    x_chance: Floats,
    y_chance: Floats,
    variance: float,
) -> NDArray[np.float32]:
    """The mean of both directions. A side's length is cut into its sentences at random."""
    low, high, starts = band
    scores = np.full((starts[-1], len(shapes)), -np.inf, np.float32)
    for i in range(len(low)):
        for j in range(low[i], high[i] + 1):
            for shape in range(len(shapes)):
                m, n = shapes[shape]
                if m <= i and n <= j:
                    x, y = xs[i] - xs[i - m], ys[j] - ys[j - n]
                    scale = variance * (x + y + _SHORT) / 2
                    fit = -(_DEGREES + 1) / 2 * math.log1p((x - y) ** 2 / scale / _DEGREES)
                    fit += math.log(_PEAK / math.sqrt(scale))
                    cuts = math.lgamma(m) - (m - 1) * math.log(x)
                    cuts += math.lgamma(n) - (n - 1) * math.log(y)
                    chance = x_chance[i] - x_chance[i - m] + y_chance[j] - y_chance[j - n]
                    scores[starts[i] + j - low[i], shape] = fit + (cuts - chance) / 2
    return scores
