"""The signs of a fault, measured for every token, and the scores that they add up to."""

from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np

from mpwa_graphdb.reviewing.renderings import USUAL, TermRenderings
from mpwa_graphdb.reviewing.sides import Column, EditionTokens, Index
from mpwa_graphdb.text.porting import letters
from mpwa_graphdb.values.links import Kind

# Logistic regressions, fitted on faults that benchmarks/review.py seeds into its train verses.
# Those are all nouns and names, so `not_noun`, and `name` in an inconsistency, are set milder than
# they were fitted: a lost verb or an odd key term matters too. Additions are set lower, since
# most are names and nouns that a translator has made explicit on purpose.
OMISSION = {
    "bias": -3.5, "strength": -4.92, "lack": 3.82, "usual": 0.48, "count": -0.61, "once": -2.39,
    "stray_partner": -2.29, "support": 4.88, "support_elsewhere": 4.49, "free_verse": -1.77,
    "length": -0.08, "name": 0.81, "not_noun": -1.50, "link": -2.94, "link_elsewhere": 2.36,
    "rare_partner": -1.44, "spare_word_near": -1.42, "letters": 0.64,
}  # fmt: skip
INCONSISTENCY = {
    "bias": -6.1, "strength": -2.45, "lack": 4.2, "count": -0.17, "once": -3.8, "linked": -0.2,
    "stray_partner": 1.3, "stray_name": 5.7, "support": 1.8, "free_verse": -3.2, "name": 3.5,
    "not_noun": -1.5,
}  # fmt: skip
ADDITION = {
    "bias": -8.9, "strength": -3.6, "lack": 2.25, "linked_elsewhere": 0.52, "linked": -0.94,
    "rarity": 0.76, "support": -5.6, "support_elsewhere": 4.6, "name": 1.6, "free_verse": -3.6,
}  # fmt: skip
# A token that has most of its usual strength is no candidate.
_LEAST_LACK = 0.3


class Signs:
    """A score from 0 to 1 for each source token's `omission` and `inconsistency`, and for each
    target token's `addition`.

    A word is stray if it usually renders a term that this verse lacks. `stray_names` says how much
    a word is a stray name. Each verse has `kept` a share of the strength that is `expected` of it,
    and its `length` is in standard deviations from what the source's length predicts.
    """

    def __init__(self, renderings: TermRenderings) -> None:
        text = self.text = renderings.text
        matched = self.matched = [renderings.match(row) for row in range(len(text.terms))]
        found = [
            matches[i].strength if i in matches else 0.0
            for terms, (matches, _) in zip(text.terms, matched, strict=True)
            for i in range(len(terms))
        ]
        explained = [strength for _, strengths in matched for strength in strengths]
        source = self.source = EditionTokens.of(
            text.terms, found, text.links.verses, text.witnesses[0]
        )
        target = self.target = EditionTokens.of(
            text.words, explained, text.links.verses, text.witnesses[1]
        )
        self._links = self._indices([list(links) for links in text.word_links])

        self.expected = source.in_verse(source.typical)
        self.kept = 1 - source.in_verse(source.lack) / (self.expected + 1e-9)
        forms = [[token.form for token in verse] for verse in text.source]
        own, translated = _lengths(source, forms), _lengths(target, text.target)
        self.length_ratio = translated / (own + 1e-9) * own.sum() / translated.sum()
        excess = (self.length_ratio - 1) * own / np.sqrt(own + 10)
        self.length = excess / (excess.std() + 1e-9)

        self._is_name = np.array([term in text.names for term in chain.from_iterable(text.terms)])
        i, j = self._indices([[(i, m.position) for i, m in each.items()] for each, _ in matched])
        renders_name = np.bincount(target.types[j], self._is_name[i], target.types.max() + 1)
        self._name_share = renders_name[target.types] / target.counts
        self._rarity = 1 - np.log(target.counts) / np.log(target.is_word.sum() + 1)
        self.stray_names = target.lack * self._name_share

        of_terms, of_words = self._of_terms() | self._of_links(), self._of_words()
        self.omission = _score(OMISSION, of_terms, source)
        self.inconsistency = _score(INCONSISTENCY, of_terms, source)
        self.addition = _score(ADDITION, of_words, target)
        # What a person has linked is rendered, however unusually.
        sure = text.links.of_kind(Kind.SURE, Kind.POSSIBLE)
        self.omission[source.offsets[sure.rows] + sure.first] = 0
        self.addition[target.offsets[sure.rows] + sure.second] = 0

    def _of_terms(self) -> dict[str, Column]:
        source, target, (i, j) = self.source, self.target, self._links
        size, rows = len(source.rows), source.rows
        tokens = list(chain.from_iterable(self.text.source))
        lost_by_others = source.in_verse(source.lack)[rows] - source.lack
        return {
            "strength": np.sqrt(source.strength),
            "lack": source.lack,
            "usual": _logit(source.elsewhere(source.strength >= USUAL)),
            "count": np.log(source.counts),
            "once": (source.counts == 1) * 1.0,
            "linked": _most(size, i, np.ones(len(i))),
            "stray_partner": _most(size, i, target.lack[j]),
            "stray_name": _most(len(self.kept), target.rows, self.stray_names)[rows],
            "support": source.support,
            "support_elsewhere": source.elsewhere(source.support),
            "free_verse": lost_by_others / (self.expected[rows] + 1),
            "length": np.clip(self.length, -3, 3)[rows],
            "name": self._is_name * 1.0,
            "letters": np.log([len(letters(token.form)) or 1 for token in tokens]),
            "not_noun": np.array([t.upos not in (None, "NOUN", "PROPN") for t in tokens]) * 1.0,
        }

    def _of_links(self) -> dict[str, Column]:
        """What the links' scores say of each term. They count against their median."""
        source, target, links = self.source, self.target, self.text.links
        size = len(source.rows)
        i, j = source.offsets[links.rows] + links.first, target.offsets[links.rows] + links.second
        weight = np.clip(links.weight / (np.median(links.weight) + 1e-9), 0, 1) * target.is_word[j]
        of_term, of_word = _most(size, i, weight), _most(len(target.rows), j, weight)
        # A rare word that renders nothing and is hardly linked may be a free rendering.
        unexplained = np.clip(1 - target.strength / (2 * USUAL), 0, 1) * target.is_word
        spare = _nearby(self._rarity * unexplained * (1 - 0.7 * of_word), target)
        return {
            "link": of_term,
            "link_elsewhere": source.elsewhere(of_term),
            "rare_partner": _most(size, i, (weight >= of_word[j]) * self._rarity[j]),
            "spare_word_near": _nearby(_most(size, i, spare[j]), source),
        }

    def _of_words(self) -> dict[str, Column]:
        target, (_, j) = self.target, self._links
        linked = _most(len(target.rows), j, np.ones(len(j)))
        lost = self.source.in_verse(self.source.lack) / (self.expected + 1)
        return {
            "strength": np.sqrt(target.strength),
            "lack": target.lack,
            "linked": linked,
            "linked_elsewhere": _logit(target.elsewhere(linked)),
            "rarity": self._rarity,
            "support": target.support,
            "support_elsewhere": target.elsewhere(target.support),
            "name": self._name_share,
            "free_verse": lost[target.rows],
        }

    def _indices(self, pairs: Sequence[Sequence[tuple[int, int]]]) -> tuple[Index, Index]:
        """Each verse's pairs of positions, as indices into the two sides."""
        table = [(row, *pair) for row, own in enumerate(pairs) for pair in own]
        rows, i, j = np.array(table, np.int64).reshape(-1, 3).T
        return self.source.offsets[rows] + i, self.target.offsets[rows] + j


def _score(
    weights: Mapping[str, float], signs: Mapping[str, Column], side: EditionTokens
) -> Column:
    total = sum(weight * signs[name] for name, weight in weights.items() if name != "bias")
    is_candidate = side.lack > _LEAST_LACK * side.typical
    return np.asarray(is_candidate / (1 + np.exp(-(total + weights["bias"]))))


def _lengths(side: EditionTokens, tokens: Sequence[Sequence[str]]) -> Column:
    return side.in_verse(np.array(list(map(len, chain.from_iterable(tokens))), np.float64))


def _most(size: int, at: Index, values: Column) -> Column:
    """The largest of the `values` at each place, or 0."""
    most = np.zeros(size)
    np.maximum.at(most, at, values)
    return most


def _nearby(values: Column, side: EditionTokens) -> Column:
    """The largest value among the two tokens before each token and the two after it."""
    shifted = [np.roll(values, k) * (np.roll(side.rows, k) == side.rows) for k in (-2, -1, 1, 2)]
    return np.asarray(np.max(shifted, axis=0))


def _logit(share: Column) -> Column:
    share = np.clip(share, 0.005, 0.995)
    return np.log(share / (1 - share))
