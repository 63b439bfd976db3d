"""Finds the links that a user means by a run's id, `latest`, `gold` or a baseline's name."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.formats.links import LinkFile, place
from mpwa_graphdb.formats.links import read_links as read_link_file
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import read_links
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run, RunKind
from mpwa_graphdb.workflows.shared.aligners import ALIGNERS, Aligner


@dataclass(frozen=True)
class Result:
    """A set of links: a run's, or the part of an alignment run that makes up `baseline`."""

    run: Run
    baseline: str | None = None

    @property
    def name(self) -> str:
        return self.baseline or self.run.id

    def read(self, store: Store, pair: Pair, verses: Sequence[str] | None = None) -> Links:
        """The links, in those of the pair's shared `verses` that the run covers."""
        links = read_links(
            store, self.run, pair.names[0], pair.verses if verses is None else verses
        )
        if not self.baseline:
            return links
        from mpwa_graphdb.aligners.symmetrisation import symmetrise

        return symmetrise(links, self.baseline)


@dataclass(frozen=True)
class PairRuns:
    """The finished runs of one pair, in either order of its editions, oldest first."""

    pair: Pair
    runs: Sequence[Run]

    @classmethod
    def of(cls, store: Store, pair: Pair) -> "PairRuns":
        return cls.among(list_runs(store, pair.names[0]), pair)

    @classmethod
    def among(cls, runs: Sequence[Run], pair: Pair) -> "PairRuns":
        return cls(pair, [run for run in runs if set(run.editions) == set(pair.names)])

    def latest(self, kind: RunKind) -> Run | None:
        return next((run for run in reversed(self.runs) if run.kind == kind), None)

    def results(self) -> list[Result]:
        """The bilingual baselines, then each prediction."""
        aligned = self.latest("alignment")
        baselines = [Result(aligned, name) for name in _baselines_of(aligned)] if aligned else []
        return baselines + [Result(run) for run in self.runs if run.kind == "prediction"]

    def best_first(self) -> list[Result]:
        """Where to look for a verse's links: predictions, newest first, then aligner, then gold."""
        found = [Result(run) for run in reversed(self.runs) if run.kind == "prediction"]
        found += [Result(run, "intersection") for run in self.runs if run.kind == "alignment"]
        return found + [Result(run) for run in self.runs if run.kind == "gold"]

    def links(self, store: Store, name: str | None, verses: Sequence[str]) -> Links:
        """The links of the result `name`, or else each verse's from the best that covers it."""
        parts = []
        for result in [self.result(name)] if name else self.best_first():
            parts.append(result.read(store, self.pair, verses))
            covered = set(parts[-1].verses)
            verses = [verse for verse in verses if verse not in covered]
        return Links.concatenate(parts)

    def result(self, name: str = "latest") -> Result:
        known = {result.name: result for result in self.results()}
        aliases: dict[str, RunKind] = {
            "latest": "prediction",
            "gold": "gold",
            "aligned": "alignment",
        }
        for alias, kind in aliases.items():
            if run := self.latest(kind):
                baseline = "intersection" if kind == "alignment" else None
                known[alias] = known[run.id] = Result(run, baseline)
        if name in known:
            return known[name]
        if name == "gold":
            raise MpwaError(
                f"{self.pair} has no gold links. Add some with: "
                f"mpwa-db import FILE --pair {self.pair} --as gold"
            )
        if not known or name == "latest":
            others = f", or choose --run from {', '.join(known)}" if known else ""
            raise MpwaError(
                f"{self.pair} has no prediction yet. "
                f"Run mpwa-db predict --pair {self.pair}{others}."
            )
        raise unknown(f"run of {self.pair}", name, known)


def _baselines_of(alignment: Run) -> tuple[str, ...]:
    return "intersection", *ALIGNERS.get(alignment.method, Aligner).baselines


def alignments(store: Store) -> dict[frozenset[str], Run]:
    """The alignment run of each pair of edition names."""
    return {frozenset(run.editions): run for run in list_runs(store) if run.kind == "alignment"}


def key(editions: Iterable[Edition]) -> frozenset[str]:
    return frozenset(edition.name for edition in editions)


def find_run(runs: Sequence[Run], name: str) -> Run:
    """The run with this id, or the `latest` prediction."""
    known = {run.id: run for run in runs}
    if predictions := [run for run in runs if run.kind == "prediction"]:
        known["latest"] = predictions[-1]
    if name not in known:
        raise unknown("run", name, known)
    return known[name]


def read_gold(store: Store, pair: Pair, file: str | Path | None) -> tuple[Links, Run | None]:
    """The gold in `file`, or else the stored gold and its run, under shared verse ids."""
    if file is not None:
        return placed(read_link_file(Path(file), gold=True), pair, skip_unknown=True), None
    result = PairRuns.of(store, pair).result("gold")
    return result.read(store, pair), result.run


def placed(file: LinkFile, pair: Pair, skip_unknown: bool) -> Links:
    """A file's links, checked against the pair and moved to shared verse ids."""
    outline = pair.outlines[0]
    sizes = {outline.to_own[verse]: pair.sizes(verse) for verse in pair.verses}
    return place(file, sizes, skip_unknown=skip_unknown).renamed(outline.to_shared)
