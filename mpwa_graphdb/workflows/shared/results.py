"""Finds the links that a user means by `best`, `latest`, `gold`, a run's id or a baseline."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.formats.links import LinkFile, StoredPair, place
from mpwa_graphdb.formats.links import read_links as read_link_file
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import read_links
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.segments import read_segments
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import ATTACHED_KINDS, Kind, Links
from mpwa_graphdb.values.runs import Run, RunKind
from mpwa_graphdb.workflows.shared.aligners import ALIGNERS, Aligner


@dataclass(frozen=True)
class Result:
    """A set of links: a run's, an alignment run's `baseline`, or a gold run's `corrections`."""

    run: Run
    baseline: str | None = None
    corrections: bool = False

    def __str__(self) -> str:
        what = "corrections" if self.corrections else self.run.method
        return f"{self.run.id} ({what}{f' {self.baseline}' if self.baseline else ''})"

    @property
    def name(self) -> str:
        return self.baseline or self.run.id

    def read(self, store: Store, pair: Pair, verses: Sequence[str] | None = None) -> Links:
        """The links, in those of the pair's shared `verses` that the run covers."""
        if verses is None:
            # A person's links hold also where the editions divide the verse differently.
            verses = pair.common if self.run.kind == "gold" else pair.verses
        if self.corrections:
            verses = list(filter(set(self.run.corrected).__contains__, verses))
        links = read_links(store, self.run, pair.names[0], verses)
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
        """Where `best` looks for a verse: corrections, predictions from the newest, the aligner.

        cypher/fragments/runs.cypher says the same in Cypher.
        """
        found = [Result(run, corrections=True) for run in self.runs if run.corrected]
        found += [Result(run) for run in reversed(self.runs) if run.kind == "prediction"]
        return found + [Result(run, "intersection") for run in self.runs if run.kind == "alignment"]

    def parts(
        self, store: Store, name: str | None, verses: Sequence[str]
    ) -> list[tuple[Result, Links]]:
        """Each result that `name` takes some of the verses from, with its links in those.

        Without a name it is `best`, but a pair that has nothing except gold gives its gold.
        """
        parts = []
        for result in self._meant_by(name):
            if verses and (links := result.read(store, self.pair, verses)).verses:
                parts.append((result, links))
                covered = set(links.verses)
                verses = [verse for verse in verses if verse not in covered]
        return parts

    def links(self, store: Store, name: str | None, verses: Sequence[str]) -> Links:
        """The links of `parts`, in the order of `verses`. Tells the user which runs were read."""
        parts = self.parts(store, name, verses)
        if parts:
            read = (f"{len(links.verses):,} verse(s) from {result}" for result, links in parts)
            log.info("Links of %s: %s.", self.pair, ", ".join(read))
        for result, _ in parts:
            if result.run.stale:
                log.warning(
                    "Run %s is stale: its inputs have changed since it was made.", result.run.id
                )
        return Links.concatenate(links for _, links in parts).within(verses)

    def _meant_by(self, name: str | None) -> list[Result]:
        if name not in (None, "best"):
            return [self.result(str(name))]
        if name is None and not (self.latest("prediction") or self.latest("alignment")):
            return [Result(run) for run in self.runs if run.kind == "gold"]
        return self.best_first()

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


def core(links: Links) -> Links:
    """Without the attached links, such as an article's to the partner of its noun."""
    return links.of_kind(*(kind for kind in Kind if kind not in ATTACHED_KINDS))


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
        found = read_link_file(
            Path(file), gold=True, one_based=one_based, encoding=encoding, stored=stored
        )
        return placed(found, pair, skip_unknown=True), None
    if one_based or encoding:
        raise MpwaError("--one-based and --encoding describe a file. Name it with --gold FILE.")
    result = PairRuns.of(store, pair).result("gold")
    return result.read(store, pair), result.run


def placed(file: LinkFile, pair: Pair, skip_unknown: bool) -> Links:
    """A file's links, checked against the pair and moved to shared verse ids."""
    outline = pair.outlines[0]
    sizes = {outline.to_own[verse]: pair.sizes(verse) for verse in pair.common}
    return place(file, sizes, skip_unknown=skip_unknown).renamed(outline.to_shared)
