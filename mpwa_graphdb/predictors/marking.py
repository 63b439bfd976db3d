"""Tells core links from attached ones.

Where χεῖρα is linked with "his" and "hand", the link with "hand" is core and the one with "his" is
attached: right for an interlinear, and wrong for a lexicon. Where τελώνης is linked with "tax" and
"collector", both are core.
"""

from dataclasses import replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.lexicon import Lexicon, Sides
from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.texts import MAX_TOKENS

FUNCTION_TAGS = frozenset({"ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"})
# Without tags, a word counts as a function word if it makes up this share of the text.
FUNCTION_WORD_SHARE = 0.0005
# A link is weak if its partner has another that is this many times as strong.
WEAKER = 1.5
# How far from the stronger link's token a token may be, when only scores are known.
NEARBY = 2


def labelled(links: Links, base: Links, attached: NDArray[np.bool_] | None = None) -> Links:
    """`links`, each of a kind that says whether `base` has it and whether it is attached."""
    if attached is None:
        attached = attached_by_score(links)
    known = np.isin(links.keys, base.keys, assume_unique=True)
    kinds = np.array([[Kind.ADDED, Kind.BASE], [Kind.ADDED_ATTACHED, Kind.BASE_ATTACHED]], np.uint8)
    return replace(links, kind=kinds[attached.astype(int), known.astype(int)])


def attached_by_score(links: Links) -> NDArray[np.bool_]:
    """The links of a token whose neighbour has a much better score with the same partner."""
    attached = np.zeros(len(links), np.bool_)
    for own, partners in ((links.first, links.second), (links.second, links.first)):
        head = _strongest(links.rows * MAX_TOKENS + partners, links.weight)
        nearby = np.abs(own - own[head]) <= NEARBY
        attached |= nearby & (WEAKER * links.weight < links.weight[head])
    return attached


def attached_by_words(
    links: Links, graphs: Graphs, sides: Sides, lexicon: Lexicon
) -> NDArray[np.bool_]:
    """The links of a function word whose partner goes much better with another of its words."""
    together, frequencies = lexicon.counts(links, sides)
    dice = (together + 0.5) / (frequencies.sum(axis=0) + 2)
    attached = np.zeros(len(links), np.bool_)
    for own, partners in (sides, sides[::-1]):
        head = _strongest(partners.at(links), dice)
        function_word = _function_words(graphs, own, lexicon)[own.at(links)]
        attached |= function_word & (WEAKER * dice < dice[head])
    return attached


def _function_words(graphs: Graphs, tokens: Tokens, lexicon: Lexicon) -> NDArray[np.bool_]:
    counts = lexicon.frequencies[tokens.side]
    found = counts[tokens.words] > max(1, FUNCTION_WORD_SHARE * counts.sum())
    if (tags := graphs.tags[tokens.side]) is not None:
        for token, tag in enumerate(chain.from_iterable(tags)):
            if tag:
                found[token] = tag in FUNCTION_TAGS
    return np.asarray(found)


def _strongest(groups: NDArray[np.int64], strength: NDArray[np.float64]) -> NDArray[np.int64]:
    """For each item, the index of the strongest in its group."""
    order = np.lexsort((-strength, groups))
    return order[np.searchsorted(groups[order], groups)]
