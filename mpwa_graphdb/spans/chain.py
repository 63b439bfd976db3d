"""Puts a sequence of marks into the gaps of a text, in their order: a linear chain."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Scores = NDArray[np.float64]

# Finite, so that even a text with too few gaps has a best way to hold the marks.
IMPOSSIBLE = -1e4


class Step(NamedTuple):
    """What a mark scores for staying in the gap of the mark before it, and for a later one."""

    same: float
    later: float


FREE, APART, TIED = Step(0, 0), Step(IMPOSSIBLE, 0), Step(0, IMPOSSIBLE)


def best_gaps(scores: Sequence[Scores], steps: Sequence[Step]) -> list[int]:
    """The gaps with the highest sum of `scores[mark][gap]` and steps, by Viterbi's algorithm."""
    totals = _totals(scores, steps, np.maximum)
    gaps = [int(totals[-1].argmax())]
    for before, step in zip(totals[-2::-1], steps[::-1], strict=True):
        after = gaps[-1]
        gaps.append(int(np.append(before[:after] + step.later, before[after] + step.same).argmax()))
    return gaps[::-1]


def probabilities(scores: Sequence[Scores], steps: Sequence[Step]) -> NDArray[np.float64]:
    """How likely each mark is in each gap, if a whole choice has the odds exp(its sum)."""
    table = np.array(scores)
    forwards = _totals(scores, steps, np.logaddexp)
    backwards = _totals(list(table[::-1, ::-1]), steps[::-1], np.logaddexp)
    through = forwards + backwards[::-1, ::-1] - table
    return np.asarray(np.exp(through - np.logaddexp.reduce(forwards[-1])))


def _totals(scores: Sequence[Scores], steps: Sequence[Step], join: np.ufunc) -> Scores:
    """For each mark and gap, the `join` over all ways to place the marks up to there."""
    totals = [scores[0]]
    for own, step in zip(scores[1:], steps, strict=True):
        earlier = np.append(-np.inf, join.accumulate(totals[-1])[:-1])
        totals.append(own + join(earlier + step.later, totals[-1] + step.same))
    return np.array(totals)
