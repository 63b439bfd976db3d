"""Which verses a person should correct next, to teach `train` most."""

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.consensus import FittedConsensus
from mpwa_graphdb.values.graphs import Graphs


def worth(graphs: Graphs, consensus: FittedConsensus) -> NDArray[np.float64]:
    """For each verse, the sum over its distinct words of doubt × ln(1 + frequency).

    A word's doubt is 1 less its first token's best score. What is learnt about a frequent word
    helps in many other verses, and a second token of it in the same verse teaches little.
    """
    sides = consensus.sides(graphs)
    cells = consensus.cells(graphs, sides)
    total = np.zeros(len(graphs.verses))
    for tokens, frequencies in zip(sides, consensus.lexicon.frequencies, strict=True):
        best = np.zeros(len(tokens))
        np.maximum.at(best, tokens.at(cells), cells.weight)
        gain = (1 - best) * np.log1p(frequencies[tokens.words])
        distinct = np.unique(tokens.rows << 32 | tokens.words, return_index=True)[1]
        np.add.at(total, tokens.rows[distinct], gain[distinct])
    return total
