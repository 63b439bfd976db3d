"""Which kind of marker a translation uses for a contrast, and on which side its affixes go."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.typology.findings import Verdict, judge
from mpwa_graphdb.typology.markers import (
    AFFIXES,
    Marker,
    Surroundings,
    examples_of,
    forms_of,
)
from mpwa_graphdb.typology.source import Ints, Mask
from mpwa_graphdb.typology.translation import Translation

# Among fewer marked words than this, it means nothing that no marker is found.
MIN_MARKED = 150
# A language whose affixes add up to less strength than this has little affixation.
LITTLE_AFFIXATION = 0.12
# The shares of prefixes at which one of WALS's five values gives way to the next.
PREFIXING_STEPS = 0.2, 0.35, 0.55, 0.8


class Category(NamedTuple):
    """The markers of a category such as tense, strongest first, and the source's marked tokens."""

    markers: Sequence[Marker]
    tokens: Ints

    @classmethod
    def of(cls, words: Surroundings, *contrasts: tuple[Mask, Mask]) -> "Category":
        """Each contrast is the tokens that have a value, and those that they are set against."""
        markers = [marker for contrast in contrasts for marker in words.markers(*contrast)]
        tokens = np.unique(np.concatenate([words.marked(*contrast) for contrast in contrasts]))
        return cls(sorted(markers, key=lambda marker: -marker.strength), tokens)

    def strength(self, *kinds: str) -> float:
        return sum(marker.strength for marker in self.markers if marker.kind in kinds)


def marking(
    category: Category, values: Mapping[str, str], least: float, otherwise: str | None = None
) -> Verdict:
    """The value, among those for some kinds of marker, whose markers are strongest together.

    If none reaches the strength `least`, it is `otherwise`. The share is that of the marked words
    that have one of the value's markers, or for `otherwise`, that have none of any value's.
    """
    count = len(category.tokens)
    strengths = dict.fromkeys(values.values(), 0.0)
    for kind, value in values.items():
        strengths[value] += category.strength(kind)
    value, best = max(strengths.items(), key=lambda each: each[1])
    second = max((strength for other, strength in strengths.items() if other != value), default=0)
    if best >= least:
        markers = [marker for marker in category.markers if values.get(marker.kind) == value]
        evidence = judge(count, best < 2 * second) if best >= 2 * least else "thin"
        share = len(_tokens(markers)) / count
        return Verdict(value, share, count, evidence, examples_of(markers), forms_of(markers))
    if not otherwise or count < MIN_MARKED:
        return Verdict(count=count)
    # That a language lacks something is clear only if it was seen to use other means.
    instead = [marker for marker in category.markers if marker.kind not in values]
    evidence = judge(count, best > least / 2) if instead and instead[0].strength > least else "thin"
    bare = np.setdiff1d(category.tokens, _tokens([m for m in category.markers if m.kind in values]))
    examples = examples_of(instead) if instead else bare
    return Verdict(otherwise, len(bare) / count, count, evidence, examples, forms_of(instead))


def at_edge(
    category: Category, text: Translation, at_start: bool, needed: float, values: Sequence[str]
) -> Verdict:
    """The first of `values` if the share `needed` of the markers end their clause, or start it.

    A clause is taken to lie between punctuation marks. An affix is where its word is.
    """
    markers = [m for m in category.markers if m.strength > category.markers[0].strength / 4]
    if not markers:
        return Verdict(count=len(category.tokens))
    is_at_edge = []
    for marker in markers:
        hosts = text.counterpart[marker.tokens]
        edges = text.edges(hosts)[not at_start]
        if marker.kind in AFFIXES:
            is_at_edge += (hosts == edges).tolist()
        else:
            is_at_edge += [text.words[word] == marker.form for word in text.word[edges]]
    at_the_edge = float(np.mean(is_at_edge))
    found = at_the_edge >= needed
    agrees = np.equal(is_at_edge, found)
    examples = np.concatenate([marker.tokens for marker in markers])[agrees]
    evidence = judge(len(agrees), needed / 2 < at_the_edge < needed * 2)
    share = float(agrees.mean())
    return Verdict(values[not found], share, len(agrees), evidence, examples, forms_of(markers))


def affixing(categories: Sequence[Category], values: Sequence[str]) -> Verdict:
    """One of five `values` from suffixing to prefixing, or the sixth: little affixation.

    The share is the weight of the affixes on the commoner side, and the count is their number.
    """
    if sum(len(category.tokens) >= MIN_MARKED for category in categories) < 3:
        return Verdict()
    affixes = [m for category in categories for m in category.markers if m.kind in AFFIXES]
    if not affixes:
        return Verdict(values[5], examples=np.concatenate([each.tokens for each in categories]))
    affixes.sort(key=lambda marker: -marker.strength)
    total = sum(marker.strength for marker in affixes)
    # WALS counts categories, however regular their affixes are. The root comes nearer to that.
    before, after = (sum(each.strength(kind) ** 0.5 for each in categories) for kind in AFFIXES)
    step = int(np.searchsorted(PREFIXING_STEPS, before / (before + after)))
    value = values[5 if total < LITTLE_AFFIXATION else step]
    share, count = max(before, after) / (before + after), len(affixes)
    evidence = judge(count, step not in (0, 4) or total < 2 * LITTLE_AFFIXATION)
    return Verdict(value, share, count, evidence, examples_of(affixes), forms_of(affixes))


def _tokens(markers: Sequence[Marker]) -> Ints:
    return np.unique(np.concatenate([np.zeros(0, np.int64), *(m.tokens for m in markers)]))
