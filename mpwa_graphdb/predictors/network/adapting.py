"""Trains the network further on one project's gold, and measures what that gains."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.network.fitting import Labelled, descend
from mpwa_graphdb.predictors.network.layers import WIDTH
from mpwa_graphdb.predictors.network.network import THRESHOLD, Network, pair_keys

VERSES_A_STEP = 8
# The rates for plenty of gold, and the number of verses at which each is half of that.
RATE, HALF_RATE_VERSES = 0.002, 30
MEMORY_RATE, HALF_MEMORY_VERSES = 0.02, 150
# Training takes this many steps times the square root of the number of verses.
STEPS = 12
# A word or pair gets a vector of its own if it is seen this often. There are at most MOST_KEYS.
FEWEST_SIGHTINGS, MOST_KEYS = 3, 12_000
# Each fold is held out in turn, until so many verses have been scored.
FOLDS, ENOUGH_VERSES = 4, 100


class Gain(NamedTuple):
    """F1 before and after training, on `verses` verses that the training did not see."""

    before: float
    after: float
    verses: int


def adapted(start: Network, gold: Labelled, seed: int) -> Network:
    """The less gold there is, the fewer and smaller the steps away from `start`."""
    seen = [gold.examples.spellings.ravel(), pair_keys(gold.examples).ravel()]
    keys, sightings = np.unique(np.concatenate(seen), return_counts=True)
    commonest = np.argsort(-sightings, kind="stable")[:MOST_KEYS]
    keys = np.sort(keys[commonest[sightings[commonest] >= FEWEST_SIGHTINGS]])
    weights = {**start.weights, "memory": np.zeros((len(keys), WIDTH), np.float32)}
    network = Network(weights, keys, start.names).reading(gold.examples.names)
    steps = round(max(STEPS * len(gold) ** 0.5, 2 * len(gold) / VERSES_A_STEP))
    rate = RATE * len(gold) / (len(gold) + HALF_RATE_VERSES)
    memory_rate = MEMORY_RATE * len(gold) / (len(gold) + HALF_MEMORY_VERSES)
    batches = _batches(gold, np.random.default_rng(seed % 2**32))
    return descend(network, batches, steps, rate, memory_rate)


def cross_validated(
    start: Network, gold: Labelled, is_new: NDArray[np.bool_], seed: int
) -> Gain | None:
    """The gain of `adapted` in the verses that are new to `start`, if there are two of them."""
    verses, new = np.arange(len(gold)), np.flatnonzero(is_new)
    if len(new) < 2:
        return None
    counts, scored = np.zeros((2, 2)), 0
    for fold in range(min(FOLDS, len(new))):
        held_out = gold.take(new[fold::FOLDS])
        if not gold.links_punctuation:
            held_out = held_out.without_punctuation()
        trained = adapted(start, gold.take(np.setdiff1d(verses, new[fold::FOLDS])), seed)
        for row, network in zip(counts, (start, trained), strict=True):
            found = (network.probabilities(held_out.examples) > THRESHOLD) & held_out.judged
            row += 2 * (found & held_out.linked).sum(), found.sum() + held_out.sure.sum()
        if (scored := scored + len(held_out)) >= ENOUGH_VERSES:
            break
    before, after = (counts[:, 0] / counts[:, 1]).tolist()
    return Gain(before, after, scored)


def _batches(gold: Labelled, random: np.random.Generator) -> Iterator[Labelled]:
    while True:
        order = random.permutation(len(gold))
        yield from map(gold.take, np.array_split(order, max(1, len(gold) // VERSES_A_STEP)))
