"""How often gold links the cells that show each pattern, which is the reranker's memory."""

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.lexicon import Totals

FOLDS = 10
# The rate of a pattern never seen, which also counts as one sighting of every other.
PRIOR = 0.15
# Keeps a stored model to a few megabytes.
MOST_PATTERNS = 25_000


def learn(
    patterns: NDArray[np.uint32], linked: NDArray[np.bool_], verses: NDArray[np.int64]
) -> tuple[Totals, NDArray[np.float32]]:
    """Each pattern's rate less the prior, and the same for each example from other verses alone.

    A rate that included the example's own label would look infallible in training.
    """
    keys, pattern = np.unique(patterns, return_inverse=True)
    sightings, links = np.bincount(pattern), np.bincount(pattern, linked)
    ranked = np.sort(sightings[_telling(links, sightings)])[::-1]
    fewest = ranked[MOST_PATTERNS] + 1 if len(ranked) > MOST_PATTERNS else 1

    def excess(links: NDArray[np.number], sightings: NDArray[np.int64]) -> NDArray[np.float64]:
        kept = _telling(links, sightings) & (sightings >= fewest)
        return np.where(kept, np.round((links + PRIOR) / (sightings + 1) - PRIOR, 3), 0)

    held_out = np.zeros(len(patterns), np.float32)
    for fold in range(FOLDS):
        own = verses % FOLDS == fold
        rest = pattern[~own]
        rates = excess(
            np.bincount(rest, linked[~own], len(keys)), np.bincount(rest, None, len(keys))
        )
        held_out[own] = rates[pattern[own]]
    rates = excess(links, sightings)
    return Totals(keys[rates != 0].astype(np.int64), rates[rates != 0]), held_out


def _telling(links: NDArray[np.number], sightings: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Most patterns are chance meetings, seen once or twice and never linked."""
    return (links > 0) | (sightings > 2)
