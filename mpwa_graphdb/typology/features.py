"""A feature: what a database asks of every language, and how a translation answers it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from mpwa_graphdb.typology.measures import Measure


@dataclass(frozen=True)
class Feature:
    """`values` are those that the measure can find, each with its number in the database.

    A feature is `default` if it clearly beats a guess. The others must be asked for. If only
    some of its values are right nine times in ten, those are the `reliable` ones, and the evidence
    for any other is at best `likely`.
    """

    id: str
    name: str
    values: Mapping[str, int]
    measure: Measure
    default: bool = True
    reliable: Collection[str] | None = None

    def is_reliable(self, value: str | None) -> bool:
        return self.reliable is None or value in self.reliable

    def written(self, value: str) -> str:
        """WALS is known by its values' names, and Grambank by their codes."""
        return str(self.values[value]) if self.id.startswith("GB") else value
