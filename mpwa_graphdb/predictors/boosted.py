"""Predicts with the gradient-boosted trees that `train` stored in model format 1."""

import base64
import io
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.boosted_features import examples
from mpwa_graphdb.predictors.consensus import Consensus, FittedConsensus
from mpwa_graphdb.predictors.lexicon import Lexicon, Totals
from mpwa_graphdb.predictors.marking import attached_by_words, labelled
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links

THRESHOLD = 0.43


@dataclass(frozen=True, eq=False)
class Boosted(Predictor):
    """A cell's score is the probability that gold links it. `trees` is LightGBM's text format."""

    consensus: FittedConsensus
    rates: tuple[Totals, ...]
    trees: str

    def predict(self, graphs: Graphs, base: Links) -> Links:
        found = examples(graphs, self.consensus)
        if not len(found.cells):
            return found.cells
        rates = [table[kind] for table, kind in zip(self.rates, found.patterns.T, strict=True)]
        table = np.column_stack([found.numbers, np.array(rates, np.float32).T])
        odds = self._booster.predict(table, raw_score=True, num_threads=1) + _odds(found.cells)
        cells = replace(found.cells, weight=1 / (1 + np.exp(-odds)))
        links, sides = cells.where(cells.weight > THRESHOLD), self.consensus.sides(graphs)
        attached = attached_by_words(links, graphs, sides, self.consensus.lexicon)
        return labelled(links, base, attached)

    @cached_property
    def _booster(self) -> Any:
        import lightgbm

        return lightgbm.Booster(model_str=self.trees)

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "Boosted":
        """From the model's JSON, whose arrays are in NumPy's own format."""
        with np.load(io.BytesIO(base64.b64decode(stored["arrays"])), allow_pickle=False) as file:
            arrays = list(file.values())
        cohesions, frequencies, *tables = zip(arrays[::2], arrays[1::2], strict=True)
        pairs, *rates = (Totals(*table) for table in tables)
        parameters, lexicon = Consensus(**stored["parameters"]), Lexicon(pairs, frequencies)
        consensus = FittedConsensus(parameters, tuple(stored["vocabularies"]), lexicon, cohesions)
        return cls(consensus, tuple(rates), stored["trees"])


def _odds(cells: Links) -> NDArray[np.float64]:
    """The trees correct these log odds, so that with little gold they stay close to consensus."""
    return np.asarray(1.5 * np.log((cells.weight + 0.02) / 0.25), np.float64)
