"""On which side of its head a word stands in a translation."""

from collections.abc import Sequence

import numpy as np

from mpwa_graphdb.typology.findings import Verdict, judge_majority
from mpwa_graphdb.typology.markers import (
    AFFIXES,
    BEFORE,
    PREFIX,
    Marker,
    Surroundings,
    examples_of,
    forms_of,
)
from mpwa_graphdb.typology.source import Mask, Source
from mpwa_graphdb.typology.translation import Translation

MIN_HEADS = 20
# An affix may be an adposition that is written joined, but is more often a case or an agreement.
AFFIX_WEIGHT = 0.3


def order_by_links(
    source: Source,
    text: Translation,
    dependents: Mask,
    values: Sequence[str],
    reach: int,
    needed: float = 0.5,
) -> Verdict:
    """The first of `values` if the share `needed` of `dependents` precede their heads' words.

    Only counterparts within `reach` words count. The count is that of the dependents' lemmas.
    """
    tokens = np.flatnonzero(dependents)
    own, head = text.counterpart[tokens], text.counterpart[source.head[tokens]]
    kept = (own >= 0) & (head >= 0) & (own != head) & (abs(own - head) <= reach)
    kept &= text.stretch[own] == text.stretch[head]
    tokens, first, gap = tokens[kept], (own < head)[kept], abs(own - head)[kept]
    if not len(tokens):
        return Verdict()
    # A lemma weighs by the root of its frequency, or "God" and "many" would decide alone.
    _, lemma, size = np.unique(source.lemma[tokens], return_inverse=True, return_counts=True)
    weight = size[lemma] ** -0.5
    # Translators and aligners both lean to the source's order, so its rarer order weighs more.
    was_first = (tokens < source.head[tokens]).astype(int)
    weight /= np.bincount(was_first, weight)[was_first] ** 0.5
    agrees = first if (precedes := np.average(first, weights=weight) >= needed) else ~first
    share = float(np.average(agrees, weights=weight))
    # The best examples stand close together, have turned the source's order round, and are short.
    lengths = np.diff(source.offsets)[source.verse_of(tokens)]
    best = np.lexsort((lengths, size[lemma] < 3, first == was_first, gap))
    evidence = judge_majority(share, len(size))
    return Verdict(values[not precedes], share, len(size), evidence, tokens[best[agrees[best]]])


def order_by_markers(
    source: Source, nouns: Surroundings, dependents: Mask, values: Sequence[str], needed: float
) -> Verdict:
    """The first of `values` if the share `needed` of what `dependents` predict stands before.

    This is for function words, whose own links cannot be trusted. For each lemma, the nouns that
    have it are set against those that have none, and it votes with its best marker on either side.
    The count is the number of nouns that those markers account for.
    """
    tokens = np.flatnonzero(dependents & (source.head >= 0))
    dependent = np.full(len(source.lemma), -1)
    dependent[source.head[tokens]] = source.lemma[tokens]
    lemmas, sizes = np.unique(dependent[nouns.tokens], return_counts=True)
    votes: tuple[dict[Marker, float], dict[Marker, float]] = {}, {}
    explained = 0.0
    for lemma, size in zip(lemmas.tolist(), sizes.tolist(), strict=True):
        if lemma < 0 or size < MIN_HEADS:
            continue
        found = sorted(nouns.best(dependent == lemma, dependent < 0), key=_weight)
        for side, marker in {m.kind not in (BEFORE, PREFIX): m for m in found}.items():
            votes[side][marker] = _weight(marker) * size**0.5
            explained += _weight(marker) * size
    totals = [sum(side.values()) for side in votes]
    if not any(totals):
        return Verdict()
    winner = totals[0] < needed * sum(totals)
    share, count = totals[winner] / sum(totals), max(1, round(explained))
    markers = sorted(votes[winner], key=lambda marker: -votes[winner][marker])
    evidence = judge_majority(share, count)
    return Verdict(values[winner], share, count, evidence, examples_of(markers), forms_of(markers))


def _weight(marker: Marker) -> float:
    return marker.strength * (AFFIX_WEIGHT if marker.kind in AFFIXES else 1)
