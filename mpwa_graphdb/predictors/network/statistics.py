"""How each word behaves in a sample of the pair's verses, which needs no gold.

"The" never ends a clause, and Hindi's ने never begins one. That, and not their spelling, tells the
network that one belongs with the next word and the other with the previous one.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.consensus import Consensus, FittedConsensus
from mpwa_graphdb.predictors.lexicon import Totals
from mpwa_graphdb.predictors.network.view import View
from mpwa_graphdb.predictors.paths import bridges
from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind

Column = NDArray[Any]
# A word's means start from this many tokens that behave as the rarest words do.
SMOOTHING_COUNT = 3
# Which rows of `View.spellings` hold the hashes of a word's stem, start and end.
STEM, START, END = 4, 5, 6


@dataclass(frozen=True, eq=False)
class SideStatistics:
    """`means` has a column of mean `observations` for each word.

    `bigrams` counts neighbouring words. `parts` counts stems, starts and ends, and `with_parts`
    sums the votes between this edition's words and the other's parts.
    """

    means: NDArray[np.float32]
    mean_length: float
    bigrams: Totals
    parts: Totals
    with_parts: Totals


@dataclass(frozen=True, eq=False)
class Statistics:
    consensus: FittedConsensus
    sides: tuple[SideStatistics, SideStatistics]
    # The summed votes between two stems.
    stems: Totals

    @classmethod
    def of(cls, sample: Graphs) -> "Statistics":
        view = View(sample, Consensus().fitted(sample))
        first, second = (_side_statistics(view, tokens) for tokens in view.sides)
        stems = (view.spellings[t.side][STEM, t.at(view.votes)] for t in view.sides)
        return cls(view.consensus, (first, second), Totals.of(key(*stems), view.votes.weight))


def key(a: Column, b: Column) -> NDArray[np.int64]:
    """One integer for two of 32 bits."""
    return np.asarray(a.astype(np.int64) << 32 | b.astype(np.int64))


def observations(view: View, tokens: Tokens, bigrams: Totals) -> NDArray[np.float32]:
    """Rows of what is seen at each token: five of itself, then seven towards either neighbour."""
    side, words = tokens.side, tokens.words
    best, partner = view.best[side], view.partner[side]
    linked, degree, share, beside = _in_bridges(view, tokens)
    total = np.bincount(tokens.at(view.votes), view.votes.weight, len(tokens))
    rows = [best, view.mutual[side], total / 2, linked, degree / 2]
    frequency = view.consensus.lexicon.frequencies[side][words]
    # A bigram seen once may be this very one.
    repeats = np.maximum(bigrams[key(words, np.roll(words, -1))] - 1, 0)
    for step in (-1, 1):
        near = tokens.neighbours(step)
        inside, shift = near >= 0, step < 0
        rows += [
            ~inside | tokens.punctuation[near],
            inside * best[near],
            inside * (partner >= 0) * (partner == partner[near]),
            inside * np.roll(share, shift),
            inside * np.roll(beside, shift),
            inside * np.sqrt(np.roll(repeats, shift) / (frequency + 1)),
            inside * np.sqrt(np.roll(repeats, shift) / (frequency[near] + 1)),
        ]
    return np.array(rows, np.float32)


def _in_bridges(view: View, tokens: Tokens) -> NDArray[np.float64]:
    """Means over the bridges, for each token: whether it has a precise link, how many links it
    has, and whether the next token picks the same partner, or the one beside it.
    """
    sums = np.zeros((4, len(tokens)), np.int32)
    for bridge in bridges(view.graphs):
        links = (bridge.left, bridge.right)[tokens.side]
        at, picks = tokens.starts[links.rows] + links.first, links.kind != Kind.FORWARD
        picked = np.full(len(tokens), -9, np.int32)
        picked[at[picks]] = links.second[picks]
        apart = np.where(picked[:-1] < 0, 9, np.abs(np.diff(picked)))
        sums[0, at[links.kind == Kind.BOTH]] += 1
        sums[1] += np.minimum(np.bincount(at, minlength=len(tokens)), 4)
        sums[2, :-1] += apart == 0
        sums[3, :-1] += apart == 1
    return np.asarray(sums / np.maximum(view.voters, 1)[tokens.rows])


def _side_statistics(view: View, tokens: Tokens) -> SideStatistics:
    side, words, votes = tokens.side, tokens.words, view.votes
    following = np.flatnonzero(tokens.neighbours(1) >= 0)
    bigrams = Totals.of(key(words[following], words[following + 1]), np.ones(len(following)))
    counts = view.consensus.lexicon.frequencies[side]
    rare = counts[words] <= max(2, counts[1:].min(initial=len(words)))
    means = [
        (np.bincount(words, row, len(counts)) + SMOOTHING_COUNT * _mean(row[rare]))
        / (counts + SMOOTHING_COUNT)
        for row in observations(view, tokens, bigrams)
    ]
    parts = view.spellings[side][STEM:].ravel()
    theirs = view.spellings[1 - side][START:, view.sides[1 - side].at(votes)]
    return SideStatistics(
        np.array(means, np.float32),
        max(1.0, _mean(view.spellings[side][2, ~tokens.punctuation])),
        bigrams,
        Totals.of(parts, np.ones(len(parts))),
        Totals.of(key(words[tokens.at(votes)], theirs).ravel(), np.tile(votes.weight, 2)),
    )


def _mean(values: Column) -> float:
    return float(values.sum() / max(1, len(values)))
