"""Chooses the places of a verse's spans together: unbroken, and nested as in the source."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from math import exp, inf
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.spans.chain import APART, FREE, TIED, Scores, Step, best_gaps, probabilities
from mpwa_graphdb.spans.scoring import Ends

# With this gain, a span is as likely to have no counterpart as to have the one that was found.
_EVEN_GAIN = 0.5
# For a claim and each that holds it, outermost first: where it wants to be, and its number.
_Path = tuple[tuple[float, float], ...]


class Claim(NamedTuple):
    """A span that wants a place. `tokens` are its own, and `parent` is an earlier claim."""

    ends: Ends
    tokens: range
    parent: int | None


class Mark(NamedTuple):
    """The opening or the closing of the claim with this number."""

    claim: int
    closes: bool


class Spot(NamedTuple):
    """A claim's tokens in the translation, and how likely it is that both ends are right."""

    tokens: range
    confidence: float


class Placement(NamedTuple):
    """The places of the claims that found one, and the order of their marks in the translation."""

    places: dict[int, Spot]
    marks: list[Mark]


def place(claims: Sequence[Claim]) -> Placement:
    """A point always finds a place. A span finds none if too little speaks for what is left it."""
    wishes = list(map(_wish, claims))
    kept = {k for k, claim in enumerate(claims) if _is_worthy(claim, wishes[k])}
    while kept:
        marks = _in_order(claims, wishes, kept)
        scores = [_scores(claims, mark, kept) for mark in marks]
        steps = [_step(claims, *neighbours) for neighbours in pairwise(marks)]
        gaps = dict(zip(marks, best_gaps(scores, steps), strict=True))
        found = {k: range(gaps[Mark(k, False)], gaps[Mark(k, True)]) for k in sorted(kept)}
        if squeezed := [k for k in found if not _is_worthy(claims[k], found[k])]:
            kept.difference_update(squeezed)
            continue
        table = dict(zip(marks, probabilities(scores, steps), strict=True))
        places = {
            k: Spot(at, _confidence(claims[k], at, table[Mark(k, False)], table[Mark(k, True)]))
            for k, at in found.items()
        }
        return Placement(places, marks)
    return Placement({}, [])


def _wish(claim: Claim) -> range:
    """Where a claim would go if it were the only one."""
    return range(*best_gaps(claim.ends[:2], [APART if claim.tokens else TIED]))


def _gain(claim: Claim, tokens: range) -> float:
    return float(claim.ends.gained[tokens.stop] - claim.ends.gained[tokens.start])


def _is_worthy(claim: Claim, tokens: range) -> bool:
    return not claim.tokens or (bool(tokens) and _gain(claim, tokens) > _EVEN_GAIN)


def _confidence(claim: Claim, tokens: range, opening: Scores, closing: Scores) -> float:
    if not claim.tokens:
        return float(opening[tokens.start])
    has_counterpart = 1 / (1 + exp(_EVEN_GAIN - _gain(claim, tokens)))
    return float(opening[tokens.start] * closing[tokens.stop] * has_counterpart)


def _clings(claims: Sequence[Claim], k: int, kept: Collection[int]) -> Mark | None:
    """The parent's mark that a point stands right beside, as the picture in <a><img/>Go</a>."""
    _, tokens, parent = claims[k]
    if tokens or parent is None or parent not in kept:
        return None
    around = claims[parent].tokens
    is_at_edge = tokens.start in (around.start, around.stop)
    return Mark(parent, tokens.start != around.start) if is_at_edge else None


def _in_order(
    claims: Sequence[Claim], wishes: Sequence[range], kept: Collection[int]
) -> list[Mark]:
    """Spans side by side follow their wishes, and points side by side keep the source's order."""
    paths: dict[int | None, _Path] = {None: ()}
    last_points: dict[_Path, float] = {}
    for k, (claim, wish) in enumerate(zip(claims, wishes, strict=True)):
        around, middle = paths[claim.parent], (wish.start + wish.stop) / 2
        if beside := _clings(claims, k, kept):
            middle = inf if beside.closes else -inf
        elif not claim.tokens:
            middle = last_points[around] = max(middle, last_points.get(around, 0))
        paths[k] = (*around, (middle, k)) if k in kept else around
    keys = {Mark(k, False): paths[k] for k in kept}
    keys |= {Mark(k, True): (*paths[k], (inf, inf)) for k in kept}
    return sorted(keys, key=keys.__getitem__)


def _scores(claims: Sequence[Claim], mark: Mark, kept: Collection[int]) -> Scores:
    """A mark that only follows another has no say of its own."""
    claim = claims[mark.claim]
    scores = claim.ends[mark.closes]
    follows = (mark.closes and not claim.tokens) or _clings(claims, mark.claim, kept)
    return np.zeros_like(scores) if follows else scores


def _step(claims: Sequence[Claim], before: Mark, after: Mark) -> Step:
    """Two points, or a claim's two ends, have words between them if they do in the source."""
    first, second = claims[before.claim], claims[after.claim]
    is_nested = first.parent == after.claim or second.parent == before.claim
    start = first.tokens.stop if before.closes else first.tokens.start
    stop = second.tokens.stop if after.closes else second.tokens.start
    if before.claim == after.claim or not (first.tokens or second.tokens):
        return TIED if start == stop else APART
    has_point = not (first.tokens and second.tokens)
    return TIED if is_nested and has_point and start == stop else FREE
