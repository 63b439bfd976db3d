"""How much likelier a group's words are if its sentences correspond, by an encoder's vectors.

This is the model of `words`, in which a word draws those that are close to it in meaning, and
nothing has to be learnt. Each word is measured against what the sentences around would give it, so
vectors that mean nothing say next to nothing.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.lining.directions import in_both_directions
from mpwa_graphdb.lining.path import LONGEST, Band, Ints
from mpwa_graphdb.values.embeddings import Embedding, Floats, unit

_SHARPNESS = 15.0
# The share of a translation's words that its source accounts for.
_EXPLAINED = 0.7
# A vector of length 1 is kept in bytes, at this scale.
_SCALE = 400
# So many of the target's tokens are scored at a time.
_TOKENS_AT_ONCE = 400


class Meanings(NamedTuple):
    """A vector for each token: those of sentence s are `vectors[offsets[s]:offsets[s + 1]]`."""

    vectors: NDArray[np.int8]
    offsets: Ints

    @classmethod
    def of(cls, batches: Iterable[Sequence[Embedding]]) -> "Meanings":
        """From a document's sentences, some at a time."""
        parts, sizes = [], [0]
        for batch in batches:
            vectors = np.concatenate(list(map(_token_vectors, batch)))
            # What all the vectors share is their language.
            centred = unit(vectors - vectors.sum(axis=0) / (len(vectors) + 1))
            parts.append(np.round(_SCALE * centred).clip(-127, 127).astype(np.int8))
            sizes += [each.tokens for each in batch]
        return cls(np.concatenate(parts), np.cumsum(sizes))

    def between(self, start: int, end: int) -> Floats:
        """The vectors of these tokens."""
        return np.divide(self.vectors[start:end], _SCALE, dtype=np.float32)


def _token_vectors(embedding: Embedding) -> Floats:
    sums = np.zeros((embedding.tokens, embedding.vectors.shape[2]), np.float32)
    np.add.at(sums, embedding.positions, embedding.vectors[-1].astype(np.float32))
    return unit(sums)


def meaning_scores(first: Meanings, second: Meanings, band: Band) -> Floats:
    """The logarithm of that ratio for each cell and shape, summed over both directions."""
    sides = (first, second), (second, first)
    return in_both_directions(band, lambda side, own: _explained(*sides[side], own))


def _explained(source: Meanings, target: Meanings, band: Band) -> Floats:
    scores = np.zeros((band.starts[-1], LONGEST), np.float32)
    across, total = band.transposed(), target.offsets[-1]
    for start in range(0, total, _TOKENS_AT_ONCE):
        tokens = np.arange(start, min(start + _TOKENS_AT_ONCE, total))
        columns, firsts = np.unique(np.searchsorted(target.offsets, tokens, "right"), True)
        rows = np.arange(max(across.low[columns[0]] - LONGEST, 0), across.high[columns[-1]] + 1)
        if len(rows) > 1:
            logs = _log_lifts(source, source.offsets[rows], target.between(start, tokens[-1] + 1))
            i, j = np.nonzero(
                (band.low[rows, None] <= columns) & (columns <= band.high[rows, None])
            )
            cells = (band.starts[rows] - band.low[rows])[i] + columns[j]
            scores[cells] += np.add.reduceat(logs, firsts, axis=1)[i, j]
    return scores


def _log_lifts(source: Meanings, ends: Ints, tokens: Floats) -> Floats:
    """For each of the source's sentence `ends`, token, and m: given the m sentences before it."""
    draws = np.exp(_SHARPNESS * tokens @ source.between(ends[0], ends[-1]).T)
    by_sentence = np.add.reduceat(draws, ends[:-1] - ends[0], axis=1).T
    lifts = by_sentence / draws.mean(axis=1)
    sums = np.cumsum([np.zeros(len(tokens)), *lifts], axis=0)
    logs = np.zeros((len(ends), len(tokens), LONGEST), np.float32)
    for m in range(1, min(LONGEST + 1, len(ends))):
        mean = (sums[m:] - sums[:-m]) / (ends[m:] - ends[:-m])[:, None]
        logs[m:, :, m - 1] = np.log(1 - _EXPLAINED + _EXPLAINED * mean)
    return logs
