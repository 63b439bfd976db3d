"""A weighted vote, checked against the corpus, with function words attached.

These gain too little to keep: more eflomal samplers on the pair; mixing in dense NMF; raising
diagonal neighbours; normalising rows and columns; links from the lexicon or between leftover rare
words; one weight a bridge for the whole corpus; attaching across unaligned words, or by one verse's
evidence.
"""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.attachment import STEPS, anchors, cohesion, heads
from mpwa_graphdb.predictors.decoding import best_above
from mpwa_graphdb.predictors.grid import Grid
from mpwa_graphdb.predictors.lexicon import Lexicon, Sides
from mpwa_graphdb.predictors.marking import attached_by_words, labelled
from mpwa_graphdb.predictors.paths import weighted_votes
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.predictors.tokens import Tokens, Vocabulary, vocabulary
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links


@dataclass(frozen=True)
class Consensus(Predictor):
    """The method's parameters. docs/methods.md describes its steps.

    The direct links count for `direct` of the best bridges. Where two words' association is below
    `association`, their score is multiplied by the root of the ratio. A word is drawn to its
    neighbour's partner with

        pull = min(1, attachment × cohesion ^ steepness + support × s) × the neighbour's score,

    and that cell's score s becomes s + (1 - s) × pull. A best cell must then exceed `mutual` if it
    is both its tokens' best, and else `one_sided`.
    """

    sample_size: ClassVar[int] = 1500

    direct: float = 1.0
    association: float = 0.15
    attachment: float = 1.4
    steepness: float = 5.0
    support: float = 0.6
    mutual: float = 0.12
    one_sided: float = 0.2

    def fitted(self, sample: Graphs) -> "FittedConsensus":
        vocabularies = vocabulary(sample.words[0]), vocabulary(sample.words[1])
        sides = _sides(sample, vocabularies)
        votes = self.votes(sample, sides)
        lexicon = Lexicon.of(votes, sides)
        anchored = anchors(self.checked(votes, sides, lexicon), sides)
        first, second = (cohesion(sample, tokens, anchored[tokens.side]) for tokens in sides)
        return FittedConsensus(self, vocabularies, lexicon, (first, second))

    def predict(self, graphs: Graphs, base: Links) -> Links:
        """Without `fitted`, these verses have to serve as their own sample."""
        return self.fitted(graphs).predict(graphs, base)

    def votes(self, graphs: Graphs, sides: Sides) -> Links:
        """The cells that got a vote, except those that join a word with punctuation."""
        grid = Grid.of(graphs)
        cells = grid.cells(weighted_votes(graphs, grid, self.direct))
        first, second = (tokens.punctuation[tokens.at(cells)] for tokens in sides)
        return cells.where(first == second)

    def checked(self, votes: Links, sides: Sides, lexicon: Lexicon) -> Links:
        """`votes`, lowered where two words seldom go together elsewhere."""
        trust = np.minimum(lexicon.association(votes, sides) / self.association, 1)
        return replace(votes, weight=votes.weight * np.sqrt(trust))


@dataclass(frozen=True, eq=False)
class FittedConsensus(Predictor):
    """`Consensus` with what it learnt from a sample, all of it without gold."""

    parameters: Consensus
    vocabularies: tuple[Vocabulary, Vocabulary]
    lexicon: Lexicon
    cohesions: tuple[NDArray[np.float64], NDArray[np.float64]]

    def predict(self, graphs: Graphs, base: Links) -> Links:
        sides = self.sides(graphs)
        cells = self.cells(graphs, sides)
        links = cells.where(self.chosen(cells, graphs))
        return labelled(links, base, attached_by_words(links, graphs, sides, self.lexicon))

    def sides(self, graphs: Graphs) -> Sides:
        return _sides(graphs, self.vocabularies)

    def chosen(self, cells: Links, graphs: Graphs) -> NDArray[np.bool_]:
        return best_above(cells, graphs.sizes, self.parameters.mutual, self.parameters.one_sided)

    def cells(self, graphs: Graphs, sides: Sides) -> Links:
        """Every cell with any evidence, scored from 0 to 1."""
        grid = Grid.of(graphs)
        cells = self.parameters.checked(self.parameters.votes(graphs, sides), sides, self.lexicon)
        scores = grid.spread(cells, cells.weight)
        return grid.cells(scores + (1 - scores) * self._pulls(grid, cells, scores, sides))

    def _pulls(
        self, grid: Grid, cells: Links, scores: NDArray[np.float64], sides: Sides
    ) -> NDArray[np.float64]:
        """How strongly each cell is drawn to share the partner of a neighbouring token."""
        parameters, index, pulls = self.parameters, grid.index(cells), np.zeros(len(grid))
        for tokens, anchor in zip(sides, anchors(cells, sides), strict=True):
            for step, cohesions in zip(STEPS, self.cohesions[tokens.side], strict=True):
                head = heads(tokens, anchor, step)
                followers = np.flatnonzero(head >= 0)
                led = anchor[head[followers]]
                stride = 1 if tokens.side else grid.widths[tokens.rows[followers]]
                own = index[led] - step * stride
                clinging = cohesions[tokens.words[followers]] ** parameters.steepness
                pull = parameters.attachment * clinging + parameters.support * scores[own]
                np.maximum.at(pulls, own, np.minimum(pull, 1) * cells.weight[led])
        return pulls


def _sides(graphs: Graphs, vocabularies: tuple[Vocabulary, Vocabulary]) -> Sides:
    return Tokens.of(graphs, 0, vocabularies[0]), Tokens.of(graphs, 1, vocabularies[1])
