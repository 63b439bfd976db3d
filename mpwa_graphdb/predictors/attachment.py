"""Finds the neighbour that a word without a counterpart belongs with.

Greek τόν has no Finnish partner, but in the bridges that do render it, it stays next to the word
that follows it: τὸν λόγον, the word, das Wort. A conjunction or a preposition drifts away from its
neighbour far more often. How steadily a word stays put is its cohesion, learnt for each direction.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.decoding import best_partners
from mpwa_graphdb.predictors.lexicon import Sides
from mpwa_graphdb.predictors.paths import bridges
from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links

STEPS = (-1, 1)
# A token whose best cell scores more than this has a counterpart of its own.
ANCHORED = 0.25
# Added to each word's count, so that a few chance sightings give a rare word no cohesion.
SMOOTHING_COUNT = 20


def anchors(cells: Links, sides: Sides) -> list[NDArray[np.int64]]:
    """For each side, every token's index into `cells`, or -1 if it has no counterpart."""
    found = []
    sizes = np.array([tokens.sizes for tokens in sides], np.int32)
    for tokens, best in zip(sides, best_partners(cells, sizes), strict=True):
        chosen = np.flatnonzero(best & (cells.weight > ANCHORED))
        anchor = np.full(len(tokens), -1)
        anchor[tokens.at(cells)[chosen]] = chosen
        found.append(anchor)
    return found


def heads(tokens: Tokens, anchor: NDArray[np.int64], step: int) -> NDArray[np.int64]:
    """Each word's neighbour `step` places on, if that is a word with a counterpart; else -1."""
    others = tokens.neighbours(step)
    usable = (anchor[others] >= 0) & ~tokens.punctuation[others] & ~tokens.punctuation
    return np.where(usable, others, -1)


def renderings(graphs: Graphs, tokens: Tokens) -> Iterator[NDArray[np.int32]]:
    """For each bridge, the position of every token's precise partner there, or -1."""
    for bridge in bridges(graphs):
        links = (bridge.left, bridge.right)[tokens.side].of_kind(Kind.BOTH)
        partners = np.full(len(tokens), -1, np.int32)
        partners[tokens.starts[links.rows] + links.first] = links.second
        yield partners


def stays(
    graphs: Graphs, tokens: Tokens, these: NDArray[np.int64], others: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """In how many bridges `these` tokens lie beside each row of `others`, and are linked at all."""
    beside, linked = np.zeros(others.shape, np.int64), np.zeros(len(these), np.int64)
    for partners in renderings(graphs, tokens):
        own, theirs = partners[these], np.append(partners, -1)[others]
        beside += (own >= 0) & (theirs >= 0) & (np.abs(theirs - own) == 1)
        linked += own >= 0
    return beside, linked


def cohesion(graphs: Graphs, tokens: Tokens, anchor: NDArray[np.int64]) -> NDArray[np.float64]:
    """For each of `STEPS` and each word: how often it stays by its head when it lacks a partner."""
    alone = np.flatnonzero(anchor < 0)
    nearby = np.array([heads(tokens, anchor, step)[alone] for step in STEPS])
    beside, linked = stays(graphs, tokens, alone, nearby)
    words, known = tokens.words[alone], tokens.words.max(initial=0) + 1
    sightings = np.bincount(words, linked, known) + SMOOTHING_COUNT
    return np.array([np.bincount(words, row, known) / sightings for row in beside])
