"""The bridges vote on each cell."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.decoding import best_above
from mpwa_graphdb.predictors.grid import Grid
from mpwa_graphdb.predictors.marking import labelled
from mpwa_graphdb.predictors.paths import bridges, direct_links, strengths
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links


@dataclass(frozen=True)
class Vote(Predictor):
    """score = (1 - `direct`) × the bridges' mean path weight + `direct` × the direct link.

    Keeps mutual bests above `mutual`, and cells that are only one token's best above `one_sided`.
    """

    direct: float = 0.15
    mutual: float = 0.15
    one_sided: float = 0.3

    def predict(self, graphs: Graphs, base: Links) -> Links:
        grid = Grid.of(graphs)
        cells = grid.cells(self._scores(graphs, grid))
        chosen = best_above(cells, graphs.sizes, self.mutual, self.one_sided)
        return labelled(cells.where(chosen), base)

    def _scores(self, graphs: Graphs, grid: Grid) -> NDArray[np.float64]:
        votes, voters = np.zeros(len(grid)), np.zeros(len(graphs.verses))
        for bridge in bridges(graphs):
            paths = bridge.paths(grid)
            np.add.at(votes, paths.cells, paths.strengths)
            voters += bridge.present
        links = direct_links(graphs)
        # Where no bridge has the verse, the direct link is all there is to go by.
        share = np.where(voters > 0, self.direct, 1.0)
        votes *= grid.per_cell((1 - share) / np.maximum(voters, 1))
        return votes + grid.spread(links, strengths(links) * share[links.rows])
