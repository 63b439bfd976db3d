"""What every method that works on arrays offers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links


@dataclass(frozen=True, eq=False)
class Predictor(ABC):
    """A frozen, picklable dataclass. A verse's result never depends on the rest of its batch."""

    # Whether links between two bridges are used, or need not be read.
    uses_bridge_links: ClassVar[bool] = False
    # Whether it does worse than its input without them, so that they are aligned for it.
    needs_bridge_links: ClassVar[bool] = False
    # The most verses that `fitted` wants; 0 if the method needs no corpus statistics.
    sample_size: ClassVar[int] = 0

    @property
    def holds_gil(self) -> bool:
        """Whether it needs processes, not threads, to use several cores."""
        return False

    def fitted(self, sample: Graphs) -> "Predictor":
        """This method, with the statistics that it needs from a sample of the pair's verses."""
        return self

    @abstractmethod
    def predict(self, graphs: Graphs, base: Links) -> Links:
        """The pair's links in the same verses, scored, with kinds from `marking.labelled`."""

    def _require(self, **minimums: int) -> None:
        for name, minimum in minimums.items():
            if (value := getattr(self, name)) < minimum:
                raise MpwaError(f"'{name}' must be at least {minimum}, not {value}.")
