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
from mpwa_graphdb.predictors.network.view import Ballot
from mpwa_graphdb.predictors.paths import bridges
from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind

Column = NDArray[Any]
Columns = dict[str, Column]
# The ends of the names of the columns that look at a token's neighbour, by the step to it.
DIRECTIONS = {-1: "before", 1: "after"}
# A word's means start from this many tokens that behave as the rarest words do.
SMOOTHING_COUNT = 3


@dataclass(frozen=True, eq=False)
class SideStatistics:
    """`means` has each of the `observations` averaged for each word.

    `bigrams` counts neighbouring words. `parts` counts stems, starts and ends, and `with_parts`
    sums the votes between this edition's words and the other's parts.
    """

    means: Columns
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
        view = Ballot(sample, Consensus().fitted(sample))
        first, second = (_side_statistics(view, tokens) for tokens in view.sides)
        stems = (view.spellings[t.side].stem[t.at(view.votes)] for t in view.sides)
        return cls(view.consensus, (first, second), Totals.of(key(*stems), view.votes.weight))


def key(a: Column, b: Column) -> NDArray[np.int64]:
    """One integer for two of 32 bits."""
    return np.asarray(a.astype(np.int64) << 32 | b.astype(np.int64))


def observations(view: Ballot, tokens: Tokens, bigrams: Totals) -> Columns:
    """What is seen at each token: first of itself, and then towards either neighbour."""
    side, words = tokens.side, tokens.words
    best, partner = view.best[side], view.partner[side]
    linked, degree, share, beside = _in_bridges(view, tokens)
    seen = {
        "best_score": best,
        "best_is_mutual": view.mutual[side],
        "votes": np.bincount(tokens.at(view.votes), view.votes.weight, len(tokens)) / 2,
        "linked_in_bridges": linked,
        "links_in_bridges": degree / 2,
        "verse_mutual_bests": _verse_means(tokens, view.mutual[side] * best),
        "verse_support": _verse_means(tokens, _support(view, tokens)),
    }
    frequency = view.consensus.lexicon.frequencies[side][words]
    # A bigram seen once may be this very one.
    repeats = np.maximum(bigrams[key(words, np.roll(words, -1))] - 1, 0)
    for step, direction in DIRECTIONS.items():
        near = tokens.neighbours(step)
        # What holds between two tokens is kept at the first of them.
        inside, shift = near >= 0, int(step < 0)
        bigram = np.roll(repeats, shift)
        towards = {
            "clause_ends": ~inside | tokens.punctuation[near],
            "best_score": inside * best[near],
            "same_partner": inside * (partner >= 0) * (partner == partner[near]),
            "same_partner_in_bridges": inside * np.roll(share, shift),
            "next_partner_in_bridges": inside * np.roll(beside, shift),
            "bigram_share": inside * np.sqrt(bigram / (frequency + 1)),
            "neighbours_bigram_share": inside * np.sqrt(bigram / (frequency[near] + 1)),
        }
        seen |= {f"{name}_{direction}": column for name, column in towards.items()}
    return {name: column.astype(np.float32) for name, column in seen.items()}


def _support(view: Ballot, tokens: Tokens) -> Column:
    """How well each token's word goes with that of its best partner in the other verses."""
    together, counts = view.consensus.lexicon.counts(view.anchors, view.sides)
    dice = 2 * np.maximum(together - 1, 0) / np.maximum(counts.sum(axis=0), 1)
    support = np.zeros(len(tokens))
    np.maximum.at(support, tokens.at(view.anchors), np.sqrt(dice))
    return support


def _verse_means(tokens: Tokens, values: Column) -> Column:
    """For each token, the mean over its verse's words. It is low where the verses do not match."""
    words = ~tokens.punctuation
    means = np.bincount(tokens.rows, values * words) / np.bincount(tokens.rows, words).clip(1)
    return np.asarray(means[tokens.rows])


def _in_bridges(view: Ballot, tokens: Tokens) -> NDArray[np.float64]:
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


def _side_statistics(view: Ballot, tokens: Tokens) -> SideStatistics:
    side, words, votes = tokens.side, tokens.words, view.votes
    following = np.flatnonzero(tokens.neighbours(1) >= 0)
    bigrams = Totals.of(key(words[following], words[following + 1]), np.ones(len(following)))
    counts = view.consensus.lexicon.frequencies[side]
    rare = counts[words] <= max(2, counts[1:].min(initial=len(words)))

    def means(seen: Column) -> Column:
        totals = np.bincount(words, seen, len(counts)) + SMOOTHING_COUNT * _mean(seen[rare])
        return np.asarray(totals / (counts + SMOOTHING_COUNT), np.float32)

    own, other = view.spellings[side], view.spellings[1 - side]
    parts = np.concatenate([own.stem, own.start, own.end])
    theirs = np.array([other.start, other.end])[:, view.sides[1 - side].at(votes)]
    return SideStatistics(
        {name: means(seen) for name, seen in observations(view, tokens, bigrams).items()},
        max(1.0, _mean(own.length[~tokens.punctuation])),
        bigrams,
        Totals.of(parts, np.ones(len(parts))),
        Totals.of(key(words[tokens.at(votes)], theirs).ravel(), np.tile(votes.weight, 2)),
    )


def _mean(values: Column) -> float:
    return float(values.sum() / max(1, len(values)))
