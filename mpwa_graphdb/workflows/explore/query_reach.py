"""Which editions a query's links reach, so that none is left out in silence."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from mpwa_graphdb.errors import MpwaError, some
from mpwa_graphdb.store.library import Query
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import KINDS, Run

# What a `links` parameter may name beside a run, and the kind of run that each means.
CHOICES = {"best": None, "aligned": "alignment", "latest": "prediction", "gold": "gold"}


def describe_runs(runs: Sequence[Run]) -> str:
    """Runs by kind, in the order in which `best` tries them."""
    words = {"gold": "gold or corrections", "prediction": "predictions", "alignment": "alignments"}
    ids = {kind: [run.id for run in runs if run.kind == kind] for kind in words}
    return ", else ".join(
        f"{len(ids[kind])} {word} ({some(ids[kind], 3)})"
        if len(ids[kind]) > 3
        else f"{word if len(ids[kind]) > 1 or kind == 'gold' else word[:-1]} {', '.join(ids[kind])}"
        for kind, word in words.items()
        if ids[kind]
    )


@dataclass(frozen=True)
class Reach:
    """A choice of `links` from `source` to `target`, or without one to all other `editions`.

    `stored` takes any names, and gives the runs that link all of those editions. `sources` are
    those of the store's corpora.
    `follows_edges` is false for a query that reads packed links, and so can use the hubs' runs.
    """

    links: str
    source: str | None
    target: str | None
    via: str | None
    editions: Sequence[str]
    stored: Callable[..., Sequence[Run]]
    sources: Sequence[str]
    follows_edges: bool = True
    takes_via: bool = False

    @classmethod
    def of(
        cls,
        query: Query,
        values: Mapping[str, Any],
        links: str,
        editions: Sequence[Edition],
        stored: Callable[..., Sequence[Run]],
        sources: Sequence[str],
    ) -> "Reach":
        source, target, via = map(values.get, ("source", "target", "via"))
        # The queries that start from a source's tokens are those that cannot do without a source.
        edges = any(each.name == "source" and each.required for each in query.parameters)
        names = [edition.name for edition in editions]
        return cls(links, source, target, via, names, stored, sources, edges, "via" in values)

    @cached_property
    def runs(self) -> list[Run]:
        """The runs that the query may draw on."""
        direct = self._between(self.source, self.target)
        if not self.via or not (inward := self._between(self.source, self.via)):
            return direct
        # A pair's own alignment covers all that the two share, and leaves nothing to go round for.
        aligned = {name for run in direct if run.kind == "alignment" for name in run.editions}
        onward = [
            run
            for run in self._between(self.via, self.target)
            if not (set(run.editions) - {self.via}) & (aligned | {self.source})
        ]
        found = [*direct, *inward, *onward] if onward else direct
        return list({run.id: run for run in found}.values())

    @cached_property
    def reached(self) -> list[str]:
        linked = {name for run in self.runs for name in run.editions}
        return [name for name in self._wanted if name in linked]

    def require(self) -> None:
        """Raise, with what to run, if there is nothing to read."""
        if self.runs:
            return
        ends = " and ".join(filter(None, (self.source, self.target))) or "any edition"
        other = self.target or next(iter(self._wanted), "NAME")
        if self._is_only_evidence(self.target):
            raise MpwaError(
                f"The links of {ends} are only evidence, as a hub's are, and have no edges. "
                + self._advice(other)
            )
        if self.links not in CHOICES:
            raise MpwaError(f"Run {self.links} has no links of {ends}.")
        what = CHOICES[self.links] or "prediction or alignment"
        raise MpwaError(f"There is no {what} run of {ends}. {self._advice(other)}")

    def notes(self) -> list[str]:
        """Sentences on editions that are left out, and on runs that are out of date."""
        notes = []
        lacking = [name for name in self._wanted if name not in self.reached]
        if lacking and self.source and self.links in ("best", "aligned", "latest"):
            notes.append(
                f"Left out, for want of links with {self.source}: {_several(lacking)}. "
                + self._advice(lacking[0])
            )
        # `best` passes over outdated links, unless they are a person's.
        read = [run for run in self.runs if self.links != "best" or run.kind == "gold"]
        if stale := [run.id for run in read if run.is_outdated]:
            notes.append(f"Stale, since texts or inputs have changed: {_several(stale, 'runs')}.")
        return notes

    def notes_on(self, rows: Sequence[Mapping[str, Any]]) -> list[str]:
        """Sentences on rows that have the columns `edition` and `thin`, and perhaps `via`."""
        answered = {row["edition"]: row for row in rows}
        groups = {
            "No link was found in": [name for name in self.reached if name not in answered],
            "The evidence is thin in": [name for name, row in answered.items() if row["thin"]],
            f"By way of {self.via}:": [name for name, row in answered.items() if row.get("via")],
        }
        return [f"{lead} {_several(names)}." for lead, names in groups.items() if names]

    @property
    def _wanted(self) -> list[str]:
        return [self.target] if self.target else [e for e in self.editions if e != self.source]

    def _between(self, *ends: str | None, packed: bool = False) -> list[Run]:
        """The chosen runs that hold all of `ends`."""
        found = [run for run in self.stored(*filter(None, ends)) if run.kind in KINDS]
        if self.links == "best":
            found = [run for run in found if run.kind != "gold" or run.corrected]
        else:
            chosen = (r for r in found if r.id == self.links or r.kind == CHOICES.get(self.links))
            found = list({frozenset(run.editions): run for run in chosen}.values())
        return [run for run in found if packed or not (run.packed and self.follows_edges)]

    def _is_only_evidence(self, other: str | None) -> bool:
        return any(run.packed for run in self._between(self.source, other, packed=True))

    def _partners(self, name: str | None) -> set[str]:
        return {each for run in self._between(name) for each in run.editions}

    def _advice(self, other: str) -> str:
        pair = f"--pair {self.source}:{other}" if self.source else "--pair PAIR"
        if self.links == "gold":
            return f"Add some with: mpwa-db import FILE {pair} --as gold"
        if self.links == "best" and self.source in self.sources:
            return f"Run: mpwa-db predict --source {self.source}"
        if self.sources or self._is_only_evidence(other):
            if self.links == "best":
                return f"For each such edition, run: mpwa-db predict {pair}"
            if self.takes_via and self.sources:
                return "Leave out --run to reach every edition by way of the corpus's source."
            return f"For each such edition run mpwa-db predict {pair}, and leave out --run."
        command = "predict" if self.links == "latest" else "align"
        shared = (self._partners(self.source) & self._partners(other)) - {self.source, other}
        if shared and self.takes_via and not self.via:
            via = min(shared, key=self.editions.index)
            return (
                f"Go by way of a third edition with --param via={via}, "
                f"or run: mpwa-db {command} {pair}"
            )
        return f"Run: mpwa-db {command} {pair}"


def _several(names: Sequence[str], what: str = "editions") -> str:
    return some(names, 5) + (f" ({len(names)} {what})" if len(names) > 5 else "")
