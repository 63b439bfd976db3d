"""Faults of a whole verse: its text stands elsewhere, or much of it is missing."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.reviewing.renderings import TermRenderings
from mpwa_graphdb.reviewing.signs import Signs

_NEIGHBOURS = 3
# Shares of the strength that a verse's renderings are expected to have.
_LITTLE, _MUCH_MORE, _HARDLY_ANY, _NOT_ALL = 0.6, 0.2, 0.2, 0.7
_ENOUGH_EXPECTED = 1.0
_SHORT = -3.0  # in standard deviations


class Suspicion(NamedTuple):
    """A finding in the verse at `row`, with the positions of the tokens concerned."""

    row: int
    kind: str
    score: float
    reason: str
    term: str = ""
    source: tuple[int, ...] = ()
    target: tuple[int, ...] = ()


def misplaced_verses(
    renderings: TermRenderings, signs: Signs, references: Sequence[str]
) -> Iterator[Suspicion]:
    """The verses that have little of what their source calls for."""
    suspects = (signs.kept < _LITTLE) & (signs.expected >= _ENOUGH_EXPECTED)
    for row in np.flatnonzero(suspects).tolist():
        near = range(max(row - _NEIGHBOURS, 0), min(row + _NEIGHBOURS + 1, len(references)))
        fits = {other: _fit(renderings, signs, row, other) for other in near}
        best, own = max(fits, key=fits.__getitem__), fits[row]
        reason = f"The translation has only {own:.0%} of the usual renderings of this verse's words"
        # A neighbour that fits its own source as well is only a similar verse.
        if fits[best] >= max(own + _MUCH_MORE, signs.kept[best] + _MUCH_MORE / 2):
            reason += f", and its text at {references[best]} has {fits[best]:.0%}."
            yield Suspicion(row, "misplaced", min(0.3 + fits[best] - own, 0.99), reason)
        elif own < _HARDLY_ANY and signs.expected[row] >= 4 * _ENOUGH_EXPECTED:
            yield Suspicion(row, "misplaced", 0.8 - 2 * own, f"{reason}. It may be another verse.")


def short_verses(signs: Signs) -> Iterator[Suspicion]:
    """The verses that lack both length and renderings, as when a clause has dropped out."""
    for row in np.flatnonzero((signs.length < _SHORT) & (signs.kept < _NOT_ALL)).tolist():
        reason = (
            f"The verse has {signs.length_ratio[row]:.0%} of the expected length and "
            f"{signs.kept[row]:.0%} of the usual renderings, so a part of it may be missing."
        )
        yield Suspicion(row, "omission", min(0.5 + (_SHORT - signs.length[row]) / 4, 0.99), reason)


def _fit(renderings: TermRenderings, signs: Signs, row: int, other: int) -> float:
    """How much of what the source's verse `row` calls for is in the translation's `other`."""
    terms, words = renderings.text.terms[row], renderings.text.words[other]
    typical = signs.source.typical[signs.source.offsets[row] :][: len(terms)]
    found = np.zeros(len(terms))
    for i, _, stem in renderings.candidates(terms, words):
        found[i] = max(found[i], stem.strength(other == row and stem.links == 1))
    return float(np.minimum(found, typical).sum() / signs.expected[row])
