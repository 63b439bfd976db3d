"""How good a bridge an edition would make, judged from the texts before anything is aligned."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from mpwa_graphdb.text.folding import fold

# Enough of the pair's verses to rank editions by.
SAMPLE_SIZE = 1000
# As for eflomal, a word's first letters stand in for its lemma.
PREFIX = 4

Segments = Sequence[Sequence[str]]


def promise(first: Segments, second: Segments, bridge: Segments) -> float:
    """From 0 to 1: how closely `bridge` follows the pair's words, times its share of their verses.

    Each argument lists the tokens of the same verses. The bridge's are empty where it lacks one.
    """
    shared = [verse for verse, tokens in enumerate(bridge) if tokens]
    if not shared:
        return 0.0
    x, y, z = (_incidence([text[verse] for verse in shared]) for text in (first, second, bridge))
    return float(np.sqrt(_closeness(x, z) * _closeness(y, z)) * len(shared) / len(bridge))


def literalness(source: Segments, translation: Segments) -> float:
    """From 0 to 1: how closely two texts of the same verses follow each other's words."""
    if not source:
        return 0.0
    x, y = _incidence(source), _incidence(translation)
    return float(np.sqrt(_closeness(x, y) * _closeness(y, x)))


def _incidence(segments: Segments) -> Any:
    """A sparse matrix with a row for each verse, and 1 in the column of each of its words."""
    from scipy.sparse import csr_array

    ids: dict[str, int] = {}
    verses = [
        {ids.setdefault(fold(token)[:PREFIX], len(ids)) for token in tokens} for tokens in segments
    ]
    columns = [word for words in verses for word in words]
    offsets = np.cumsum([0, *map(len, verses)])
    return csr_array((np.ones(len(columns)), columns, offsets), (len(verses), len(ids)))


def _closeness(own: Any, other: Any) -> float:
    """The mean over `own`'s tokens of the best Dice coefficient with any word of `other`."""
    together = (own.T @ other).tocoo()
    counts, other_counts = own.sum(axis=0), other.sum(axis=0)
    # Any two words of a verse meet once, which says nothing.
    dice = 2 * (together.data - 1) / (counts[together.row] + other_counts[together.col])
    best = np.zeros(len(counts))
    np.maximum.at(best, together.row, dice)
    return float(np.average(best, weights=counts))
