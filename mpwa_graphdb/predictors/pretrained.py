"""The default method: a network that was trained on other projects' gold rescores `consensus`."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.decoding import best_partners
from mpwa_graphdb.predictors.marking import attached_by_words, labelled
from mpwa_graphdb.predictors.network.features import examples
from mpwa_graphdb.predictors.network.network import THRESHOLD, Network, shipped
from mpwa_graphdb.predictors.network.statistics import Statistics
from mpwa_graphdb.predictors.network.view import Ballot
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links

COVERAGES = ("core", "phrases", "all")


@dataclass(frozen=True)
class Pretrained(Predictor):
    """`coverage` keeps the `core` links, also those that make up `phrases`, or links `all`."""

    sample_size: ClassVar[int] = Consensus.sample_size

    coverage: str = "phrases"

    def __post_init__(self) -> None:
        if self.coverage not in COVERAGES:
            raise unknown("coverage", self.coverage, COVERAGES)

    def fitted(self, sample: Graphs) -> "FittedNetwork":
        return FittedNetwork(shipped(), Statistics.of(sample), self.coverage)

    def predict(self, graphs: Graphs, base: Links) -> Links:
        """Without `fitted`, these verses have to serve as their own sample."""
        return self.fitted(graphs).predict(graphs, base)


@dataclass(frozen=True, eq=False)
class FittedNetwork(Predictor):
    """A network, with the statistics of the pair's words. A link's score is its probability."""

    network: Network
    statistics: Statistics
    coverage: str = "phrases"

    def predict(self, graphs: Graphs, base: Links) -> Links:
        view = Ballot(graphs, self.statistics.consensus)
        scores = self.network.probabilities(examples(view, self.statistics))
        cells = replace(view.candidates, weight=np.round(scores, 4))
        likely, lexicon = cells.weight > THRESHOLD, self.statistics.consensus.lexicon
        core = likely.copy()
        core[likely] = ~attached_by_words(cells.where(likely), graphs, view.sides, lexicon)
        kept = core if self.coverage == "core" else likely
        if self.coverage == "all":
            best = np.logical_or(*best_partners(replace(cells, weight=scores), graphs.sizes))
            kept = kept | (best & ~view.sides[0].punctuation[view.sides[0].at(cells)])
        return labelled(cells.where(kept), base, ~core[kept])
