"""Finds the links that a user means by `best`, `latest`, `gold`, a run's id or a baseline."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from mpwa_graphdb.errors import MpwaError, some, unknown
from mpwa_graphdb.formats.links import StoredPair
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import read_links
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.segments import read_segments
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run, RunKind, best_first
from mpwa_graphdb.workflows.shared.aligners import ALIGNERS, Aligner
from mpwa_graphdb.workflows.shared.catalogue import named
from mpwa_graphdb.workflows.shared.link_files import read_onto
from mpwa_graphdb.workflows.shared.outdated import require_current


@dataclass(frozen=True)
class Result:
    """A set of links: a run's, or an alignment run's `baseline`.

    As a `part_of_best`, a gold run gives only its corrections, and any other only current links.
    """

    run: Run
    baseline: str | None = None
    part_of_best: bool = False

    def __str__(self) -> str:
        what = "corrections" if self.corrections else self.run.method
        return f"{self.run.id} ({what}{f' {self.baseline}' if self.baseline else ''})"

    @property
    def name(self) -> str:
        return self.baseline or self.run.id

    @property
    def corrections(self) -> bool:
        return self.part_of_best and self.run.kind == "gold"

    def among(self, verses: Sequence[str]) -> Sequence[str]:
        """Those of these shared verses for which it counts, if it covers them."""
        return self.run.best_among(verses) if self.part_of_best else verses

    def read(self, store: Store, pair: Pair, verses: Sequence[str] | None = None) -> Links:
        """The links, in those of the pair's shared `verses` that the run covers."""
        if verses is None:
            # A person's links hold also in the spans that a machine leaves out.
            verses = pair.common if self.run.kind == "gold" else pair.verses
        links = read_links(store, self.run, pair.names[0], self.among(verses))
        if not self.baseline:
            return links
        from mpwa_graphdb.aligners.symmetrisation import symmetrise

        return symmetrise(links, self.baseline)


Parts = list[tuple[Result, Links]]


@dataclass(frozen=True)
class PairRuns:
    """The finished runs of one pair, in either order of its editions, oldest first."""

    pair: Pair
    runs: Sequence[Run]

    @classmethod
    def of(cls, store: Store, pair: Pair) -> "PairRuns":
        return cls.among(list_runs(store, *pair.names), pair)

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
        """Where `best` looks for a verse."""
        return [
            Result(run, "intersection" if run.kind == "alignment" else None, part_of_best=True)
            for run in best_first(self.runs)
        ]

    def parts(self, store: Store, name: str | None, verses: Sequence[str]) -> Parts:
        """Each result that `name` takes some of the verses from, with its links in those.

        Without a name it is `best`, but a pair that has nothing except gold gives its gold.
        """
        if name not in (None, "best"):
            results = [self.result(str(name))]
        elif name is None and not (self.latest("prediction") or self.latest("alignment")):
            results = [Result(run) for run in self.runs if run.kind == "gold"]
        else:
            require_current(store, self.runs, verses)
            results = self.best_first()
        parts = self.first_of(store, results, verses)
        for result, links in parts:
            _warn_if_outdated(result.run, self.pair, links.verses)
        return parts

    def first_of(self, store: Store, results: Iterable[Result], verses: Sequence[str]) -> Parts:
        """Each verse from the first of the results that has it."""
        parts = []
        for result in results:
            if verses and (links := result.read(store, self.pair, verses)).verses:
                parts.append((result, links))
                covered = set(links.verses)
                verses = [verse for verse in verses if verse not in covered]
        return parts

    def links(self, store: Store, name: str | None, verses: Sequence[str]) -> Links:
        """The links of `parts`, in the order of `verses`. Tells the user which runs were read."""
        parts = self.parts(store, name, verses)
        self.report(parts)
        return joined(parts, verses)

    def report(self, parts: Parts) -> None:
        if parts:
            read = (f"{len(links.verses):,} verse(s) from {result}" for result, links in parts)
            log.info("Links of %s: %s.", self.pair, ", ".join(read))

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
        if name == "best":
            raise MpwaError(
                "best may mix several runs and a person's corrections, and this needs one run. "
                f"Choose --run from {', '.join(known) or 'those that mpwa-db runs lists'}."
            )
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


def joined(parts: Parts, verses: Sequence[str]) -> Links:
    """The parts' links, in the order of `verses`."""
    return Links.concatenate(links for _, links in parts).within(verses)


def _warn_if_outdated(run: Run, pair: Pair, verses: Sequence[str]) -> None:
    """A person's links, and those of a run that is asked for by name, are given as they are."""
    if run.stale:
        log.warning("Run %s is stale: its inputs have changed since it was made.", run.id)
    if changed := sorted(set(run.changed).intersection(verses)):
        log.warning(
            "A new draft has changed %s, where run %s has no links for the new words.",
            *(some([named(pair, verse) for verse in changed], 5), run.id),
        )


def _baselines_of(alignment: Run) -> tuple[str, ...]:
    return "intersection", *ALIGNERS.get(alignment.method, Aligner).baselines


def alignments(store: Store, among: Iterable[Edition] | None = None) -> dict[frozenset[str], Run]:
    """The alignment run of each pair of edition names, or of each pair `among` some editions."""
    found = list_runs(store, among=None if among is None else key(among), kind="alignment")
    return {frozenset(run.editions): run for run in found}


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


def read_gold(
    store: Store,
    pair: Pair,
    file: str | Path | None,
    one_based: bool = False,
    encoding: str | None = None,
) -> tuple[Links, Run | None]:
    """The gold in `file`, or else the stored gold and its run, under shared verse ids."""
    if file is not None:
        stored = StoredPair(pair, partial(read_segments, store))
        links, _ = read_onto(stored, Path(file), gold=True, one_based=one_based, encoding=encoding)
        return links, None
    if one_based or encoding:
        raise MpwaError("--one-based and --encoding describe a file. Name it with --gold FILE.")
    result = PairRuns.of(store, pair).result("gold")
    return result.read(store, pair), result.run
