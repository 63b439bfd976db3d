"""The work of `predict --source` and `build --source`: one source against every other edition.

Each edition is aligned with the source and with a few hubs, and then predicted through the hubs. So
an edition costs the same however many there are.
"""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from mpwa_graphdb.errors import MpwaError, ServerError
from mpwa_graphdb.progress import duration, log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import Part, read_links
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.align.hubs import hub_alignment
from mpwa_graphdb.workflows.align.plan import CorpusJob, estimate_corpus
from mpwa_graphdb.workflows.predict.methods import Method
from mpwa_graphdb.workflows.shared.aligners import Aligner, AlignerFailed, Editions
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import key


class Destination(Protocol):
    """Where finished runs go: into a live store, or into the files of a bulk import."""

    def add_alignments(self, parts: Sequence[Part]) -> list[Run]: ...

    def add_prediction(self, run: Run, evidence: Evidence, compute: Callable[[], Links]) -> Run: ...


@dataclass
class Corpus:
    """`aligned` has the alignments so far, and `unusable` says why editions were left out.

    `scope` is what each prediction records: `base`, `books` and the like.
    """

    store: Store
    catalogue: Catalogue
    source: Edition
    hubs: Sequence[Edition]
    aligner: Aligner
    method: tuple[str, Method]
    scope: Mapping[str, Any]
    scheduler: str | None = None
    aligned: dict[frozenset[str], Run] = field(default_factory=dict)
    unusable: dict[str, str] = field(default_factory=dict)
    runs: list[Run] = field(default_factory=list)
    # Links by their editions, in that order. Those among the source and the hubs stay throughout.
    _links: dict[Editions, Links] = field(default_factory=dict)

    def usable(self, editions: Sequence[Edition]) -> list[Edition]:
        """Those that have some of the source's chosen verses, the hubs first. Reports the rest."""
        found = []
        for edition in sorted(editions, key=lambda edition: edition not in self.hubs):
            try:
                choose_verses(self.catalogue.pair_of(self.source, edition), self.scope["books"])
                found.append(edition)
            except MpwaError:
                self.leave_out(edition.name, f"it has none of the verses of {self.source.name}.")
        return found

    def leave_out(self, name: str, reason: object) -> None:
        log.warning("Left out %s: %s", name, reason)
        self.unusable[name] = str(reason)

    def missing(self, editions: Sequence[Edition]) -> list[Editions]:
        """The alignments that these editions still need with the source and the hubs."""
        pairs: dict[frozenset[str], Editions] = {}
        for edition in editions:
            for hub in (self.source, *self.hubs):
                pair = hub, edition
                is_wanted = hub != edition and key(pair) not in self.aligned
                if is_wanted and self.catalogue.pair_of(*pair).verses:
                    pairs.setdefault(key(pair), pair)
        return list(pairs.values())

    def job(self, editions: Sequence[Edition], done: int = 0, is_loaded: bool = True) -> CorpusJob:
        """The size of the work on these editions."""
        pairs = self.missing([*self.hubs, *editions]) if editions else []
        return estimate_corpus(self.source, self.hubs, editions, pairs, done, is_loaded)

    def predict(self, editions: Sequence[Edition], destination: Destination) -> Iterator[Edition]:
        """Align and predict these editions, and yield each once it is at its destination."""
        if not editions:
            return
        with progress("Aligning the hubs", len(pairs := self.missing(self.hubs))) as advance:
            for _ in self._align(self.aligner, self.hubs, pairs, destination):
                advance(len(pairs) / len(self.hubs))
        started, done, total = time.monotonic(), 0, sum(edition.tokens for edition in editions)
        with progress("Aligning and predicting", total) as advance:
            for count, edition in enumerate(self._aligned(editions, destination), 1):
                advance(edition.tokens)
                done += edition.tokens
                if run := self._predict(edition, destination):
                    left = (time.monotonic() - started) * (total / done - 1)
                    spans = len(self.catalogue.pair_of(self.source, edition).left_out)
                    log.info(
                        f"{count} of {len(editions)}, %s: {run.links:,} links."
                        + (f" Left out {spans:,} verse(s) that are spans." if spans else "")
                        + (f" About {duration(left)} to go." if left > 30 else ""),
                        edition.name,
                    )
                yield edition

    def _aligned(self, editions: Sequence[Edition], destination: Destination) -> Iterator[Edition]:
        """Each edition once it has its alignments, while the next are being aligned."""
        waiting = list(editions)
        while waiting:
            try:
                pairs = self.missing(waiting)
                for edition in self._align(self.aligner.quick(), [*waiting], pairs, destination):
                    waiting.remove(edition)
                    yield edition
            except AlignerFailed as failure:
                waiting.remove(failure.editions[1])
                self.leave_out(failure.editions[1].name, failure)

    def _align(
        self,
        aligner: Aligner,
        editions: Sequence[Edition],
        pairs: Sequence[Editions],
        destination: Destination,
    ) -> Iterator[Edition]:
        needed = [edition for _, edition in pairs]
        if not pairs:
            yield from editions
            return
        parts: dict[Edition, list[Part]] = defaultdict(list)
        with aligner.aligning(self.catalogue, pairs) as found:
            yield from (edition for edition in editions if edition not in needed)
            for (hub, edition), links in found:
                pair = self.catalogue.pair_of(hub, edition)
                parts[edition].append(hub_alignment(aligner, pair, links, self.source.name))
                if len(parts[edition]) == needed.count(edition):
                    whole = sorted(parts.pop(edition), key=lambda part: part.run.editions)
                    for part, run in zip(whole, destination.add_alignments(whole), strict=True):
                        self.aligned[key(part.pair.editions)] = run
                        self._links[part.pair.editions] = part.links
                        self.runs.append(run)
                    yield edition

    def _predict(self, edition: Edition, destination: Destination) -> Run | None:
        name, method = self.method
        try:
            pair = method.checked(self.store, self.catalogue.pair_of(self.source, edition))
            hubs = [hub for hub in self.hubs if key((hub, edition)) in self.aligned]
            evidence = Evidence.among(
                self.store, self.catalogue, pair, hubs, self.aligned, method.uses_bridge_links
            ).in_memory(self._read)
            scope = {**self.scope, **recorded(self.source, self.hubs)}
            run = Run("prediction", name, pair.names, scope, evidence.names[2:], evidence.inputs)
            verses = choose_verses(pair, self.scope["books"])
            run, predicting = method.predicting(run, evidence, verses, self.scheduler)

            def compute() -> Links:
                with predicting as batches:
                    return Links.concatenate(batches).select(verses)

            self.runs.append(destination.add_prediction(run, evidence, compute))
            return self.runs[-1]
        except ServerError:
            raise
        except MpwaError as error:
            self.leave_out(edition.name, error)
            return None
        finally:
            if edition not in self.hubs:
                self._links = {at: links for at, links in self._links.items() if edition not in at}

    def _read(self, first: Edition, second: Edition) -> Links:
        if (second, first) in self._links and (first, second) not in self._links:
            self._links[first, second] = self._links[second, first].swapped()
        if (first, second) not in self._links:
            run, verses = self.aligned[key((first, second))], self.catalogue.pair_of(first, second)
            self._links[first, second] = read_links(self.store, run, first.name, verses.verses)
        return self._links[first, second]


def recorded(source: Edition, hubs: Sequence[Edition]) -> dict[str, Any]:
    """The parameters by which a prediction is known as part of a corpus."""
    return {"source": source.name, "hubs": [hub.name for hub in hubs]}
