"""Predicts one source against every other edition of a store."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import Any

from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived.updating import settle
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import Part, write_run, write_together
from mpwa_graphdb.store.runs import list_runs, now
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import DEFAULT_METHOD, Run
from mpwa_graphdb.workflows.align.hubs import Hubs, choose_hubs
from mpwa_graphdb.workflows.align.plan import CorpusJob
from mpwa_graphdb.workflows.align.realign import realign
from mpwa_graphdb.workflows.predict.corpus import Corpus, recorded
from mpwa_graphdb.workflows.predict.drafts import repredict
from mpwa_graphdb.workflows.predict.methods import make_method
from mpwa_graphdb.workflows.shared.aligners import Aligner, check_base, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, in_books, no_bridges
from mpwa_graphdb.workflows.shared.evidence import Evidence, hubs_by_source
from mpwa_graphdb.workflows.shared.results import alignments, key


def predict_corpus(
    store: Store,
    source: str,
    *,
    hubs: Hubs = None,
    method: str | None = None,
    base: str = "intersection",
    books: str | None = None,
    aligner: str | None = None,
    seed: int = 0,
    dry_run: bool = False,
    scheduler: str | None = None,
    **options: Any,
) -> CorpusJob:
    """Predict `source` against every other edition, aligning what is missing: a run for each pair.

    Editions that are done already are skipped, so the same call goes on after an interruption.

    Args:
        store: What `connect` returns.
        source: The edition that the others are compared with.
        hubs: The hubs' names, or how many to choose. By default those used before, or five.
        method: A method's name. By default the most accurate one that needs no gold of yours.
        base: The aligner's links to start from: `intersection`, `gdfa`, `union`, `itermax`, `none`.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        aligner: `eflomal`, `thot` or `simalign`. By default eflomal, or without it Thot.
        seed: Makes random choices repeatable, except eflomal's.
        dry_run: Only estimate the size of the job.
        scheduler: The address of a Dask cluster to compute on.
        options: Any other option of the method, as in `predict`.

    >>> len(mpwa.predict_corpus(store, "eng", hubs=2, dry_run=True).editions)
    4
    """
    chosen = make_aligner(aligner, seed=seed, scheduler=scheduler)
    with nullcontext() if dry_run else writing(store), rarely_collected():
        corpus = corpus_of(
            store, Catalogue.of(store), source, hubs, chosen, method, base, books, seed, **options
        )
        corpus.scheduler = scheduler
        return finish_corpus(corpus, dry_run)


def corpus_of(
    store: Store,
    catalogue: Catalogue,
    source: str,
    hubs: Hubs,
    aligner: Aligner,
    method: str | None = None,
    base: str = "intersection",
    books: str | None = None,
    seed: int = 0,
    is_stored: bool = True,
    **options: Any,
) -> Corpus:
    """The work that a user asks for. Unless the catalogue `is_stored`, the store is left alone."""
    name = method or DEFAULT_METHOD
    made = make_method(name, seed, **options)
    check_base(base, aligner.name)
    in_books(books)
    found = catalogue.edition(source)
    if len(catalogue.editions) < 3:
        raise no_bridges(found.name)
    earlier = hubs_by_source(list_runs(store)).get(found.name, ()) if is_stored else ()
    chosen = choose_hubs(catalogue, found, hubs, earlier)
    given = {option: value for option, value in options.items() if value is not None}
    scope = {"base": base, "books": books, "verses": None, **given}
    aligned = alignments(store) if is_stored else {}
    return Corpus(
        store, catalogue.in_memory(), found, chosen, aligner, (name, made), scope, aligned=aligned
    )


def finish_corpus(corpus: Corpus, dry_run: bool = False) -> CorpusJob:
    """Do in the live store whatever is not done yet, and publish it edition by edition."""
    wanted = {**corpus.scope, **recorded(corpus.source, corpus.hubs)}
    earlier = [
        run
        for run in list_runs(corpus.store, corpus.source.name)
        if run.method == corpus.method[0] and run.parameters.get("source") == corpus.source.name
    ]
    current = [run for run in earlier if not run.stale and wanted.items() <= run.parameters.items()]
    done = {corpus.source.name, *(name for run in current for name in run.editions)}
    if not dry_run:
        _follow_drafts(corpus, current)
    editions = corpus.usable([each for each in corpus.catalogue.editions if each.name not in done])
    job = corpus.job(editions, len(done) - 1)
    if editions and not dry_run:
        log.info("%s", job)
        stale = {frozenset(run.editions): run for run in earlier if run.stale}
        for _ in corpus.predict(editions, LiveStore(corpus.store, stale)):
            pass
    return replace(job, runs=tuple(corpus.runs), unusable=corpus.unusable)


def _follow_drafts(corpus: Corpus, predictions: Sequence[Run]) -> None:
    store, catalogue, central = corpus.store, corpus.catalogue, key((corpus.source, *corpus.hubs))
    realign(store, catalogue, (run for names, run in corpus.aligned.items() if names & central))
    for run in predictions:
        if run.changed:
            pair, method = catalogue.pair(":".join(run.editions)), corpus.method[1]
            hubs = list(map(catalogue.edition, run.bridges))
            evidence = Evidence.among(
                store, catalogue, pair, hubs, corpus.aligned, method.uses_bridge_links
            )
            verses = choose_verses(pair, corpus.scope["books"])
            corpus.runs.append(repredict(run, method, evidence, verses, corpus.scheduler))


@dataclass(frozen=True)
class LiveStore:
    """Publishes each run as it comes. A prediction replaces its pair's `stale` one."""

    store: Store
    stale: dict[frozenset[str], Run]

    def add_alignments(self, parts: Sequence[Part]) -> list[Run]:
        return write_together(self.store, parts, [None] * len(parts))

    def add_prediction(self, run: Run, evidence: Evidence, compute: Callable[[], Links]) -> Run:
        old = self.stale.get(frozenset(run.editions))
        run = replace(run, started=now(), preferred=bool(old and old.preferred))
        run = write_run(self.store, run, evidence.pair, [compute()], replaces=old)
        settle(self.store)
        return run
