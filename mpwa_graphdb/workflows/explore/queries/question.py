"""A query's parameters, checked against the store."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.explore.queries.meanings import Meaning
from mpwa_graphdb.workflows.explore.query_reach import Reach
from mpwa_graphdb.workflows.shared.catalogue import Catalogue

Row = dict[str, Any]


@dataclass(frozen=True)
class Question:
    """By their parameters' names, `reaches` has each choice of links and `meanings` each word."""

    store: Store
    catalogue: Catalogue
    values: Mapping[str, Any]
    reaches: Mapping[str, Reach]
    meanings: Mapping[str, Meaning]

    @property
    def source(self) -> Edition:
        return self.catalogue.edition(self.values["source"])

    @property
    def runs(self) -> list[str] | None:
        """The ids of the runs to follow, or None for the best links."""
        reach = self.reaches["links"]
        return None if reach.links == "best" else [run.id for run in reach.runs]

    @property
    def drawn_on(self) -> list[Run]:
        """The runs that the answer may rest on."""
        reaches = self.reaches.values()
        read = (r for reach in reaches for r in reach.runs if reach.links != "best" or not r.stale)
        return list({run.id: run for run in read}.values())

    @property
    def notes(self) -> list[str]:
        """Sentences on what the words were taken to mean, and on editions that are left out."""
        notes = [meaning.note for meaning in self.meanings.values() if meaning.note]
        return notes + next((reach.notes() for reach in self.reaches.values()), [])

    @property
    def is_plain(self) -> bool:
        """Whether the query's file can answer it."""
        if self.runs or any(self.values.get(name) for name in ("via", "attached")):
            return False
        # To a file, a name that is also a language's code means all of that language's editions.
        names = {self.values.get("source"), self.values.get("target")}
        if any(e.language in names and e.language != e.name for e in self.catalogue.editions):
            return False
        whole = all(meaning.whole_word for meaning in self.meanings.values())
        return whole and self.values.get("stem") is None

    def by_file(self, name: str, **others: Any) -> list[Row]:
        """The rows of a query's file, to which a word is its lexeme's form, or else as typed."""
        words = {key: meaning.whole_word or meaning.typed for key, meaning in self.meanings.items()}
        return self.store.read(f"queries/{name}", **{**self.values, **words, **others})
