"""The work of `predict --source` and `build --source`: one source against every other edition.

Each edition is aligned with the source and with a few hubs, and then predicted through the hubs. So
an edition costs the same however many there are.
"""

import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol

from mpwa_graphdb.errors import MpwaError, ServerError
from mpwa_graphdb.progress import duration, log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import Part, read_links
from mpwa_graphdb.values.corpora import Corpus
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.align.hubs import Hubs, choose_hubs, hub_alignment
from mpwa_graphdb.workflows.align.plan import CorpusJob, estimate_corpus
from mpwa_graphdb.workflows.predict.recipe import Prediction, Recipe, predict_pair
from mpwa_graphdb.workflows.shared.aligners import Aligner, AlignerFailed, Editions, check_base
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, no_bridges
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import key


class Destination(Protocol):
    """Where finished runs go: into a live store, or into the files of a bulk import."""

    def add_alignments(self, parts: Sequence[Part]) -> list[Run]: ...

    def add_prediction(self, prediction: Prediction) -> Run: ...


@dataclass
class CorpusWork:
    """`aligned` has the alignments so far, and `unusable` says why editions were left out."""

    store: Store
    catalogue: Catalogue
    corpus: Corpus
    source: Edition
    hubs: Sequence[Edition]
    aligner: Aligner
    recipe: Recipe
    aligned: dict[frozenset[str], Run] = field(default_factory=dict)
    unusable: dict[str, str] = field(default_factory=dict)
    runs: list[Run] = field(default_factory=list)
    # Links by their editions, in that order. Those among the source and the hubs stay throughout.
    _links: dict[Editions, Links] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        store: Store,
        catalogue: Catalogue,
        source: str,
        hubs: Hubs,
        aligner: Aligner,
        recipe: Recipe,
        earlier: Sequence[Corpus] = (),
    ) -> "CorpusWork":
        """The work that a user asks for. Unless others are asked for, the `earlier` hubs stay."""
        check_base(recipe.base, aligner.name)
        found = catalogue.edition(source)
        if len(catalogue.editions) < 3:
            raise no_bridges(found.name)
        kept = next((corpus.hubs for corpus in earlier if corpus.source == found.name), ())
        chosen = choose_hubs(catalogue, found, hubs, kept)
        corpus = Corpus(found.name, tuple(hub.name for hub in chosen), found.references)
        recipe = replace(recipe, corpus=corpus)
        return cls(store, catalogue.in_memory(), corpus, found, chosen, aligner, recipe)

    def usable(self, editions: Sequence[Edition]) -> list[Edition]:
        """Those that have some of the source's chosen verses, the hubs first. Reports the rest."""
        found = []
        for edition in sorted(editions, key=lambda edition: edition not in self.hubs):
            try:
                choose_verses(self.catalogue.pair_of(self.source, edition), self.recipe.books)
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
                        + (
                            f" Left out {spans:,} span(s) that one has only in part."
                            if spans
                            else ""
                        )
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
        needed = Counter(edition for _, edition in pairs)
        if not pairs:
            yield from editions
            return
        parts: dict[Edition, list[Part]] = defaultdict(list)
        with aligner.aligning(self.catalogue, pairs) as found:
            yield from (edition for edition in editions if edition not in needed)
            for (hub, edition), links in found:
                pair = self.catalogue.pair_of(hub, edition)
                parts[edition].append(hub_alignment(aligner, pair, links, self.source.name))
                if len(parts[edition]) == needed[edition]:
                    whole = sorted(parts.pop(edition), key=lambda part: part.run.editions)
                    for part, run in zip(whole, destination.add_alignments(whole), strict=True):
                        self.aligned[key(part.pair.editions)] = run
                        self._links[part.pair.editions] = part.links
                        self.runs.append(run)
                    yield edition

    def _predict(self, edition: Edition, destination: Destination) -> Run | None:
        method = self.recipe.method
        try:
            pair = method.checked(self.catalogue.pair_of(self.source, edition))
            hubs = [hub for hub in self.hubs if key((hub, edition)) in self.aligned]
            evidence = Evidence.in_memory(
                self.catalogue, pair, hubs, self.aligned, self._read, method.uses_bridge_links
            )
            evidence = replace(evidence, recurring=(self.source, *self.hubs))
            verses = choose_verses(pair, self.recipe.books)
            prediction = predict_pair(self.recipe, evidence, verses)
            self.runs.append(destination.add_prediction(prediction))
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
