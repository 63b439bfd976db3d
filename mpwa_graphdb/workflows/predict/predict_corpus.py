"""Predicts one source against every other edition of a store."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.corpora import list_corpora, write_corpus
from mpwa_graphdb.store.derived.updating import settle
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import Part, write_together
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.align.hubs import Hubs
from mpwa_graphdb.workflows.align.plan import CorpusJob
from mpwa_graphdb.workflows.align.realign import realign
from mpwa_graphdb.workflows.predict.corpus import CorpusWork
from mpwa_graphdb.workflows.predict.recipe import Prediction, Recipe
from mpwa_graphdb.workflows.predict.storing import store_prediction
from mpwa_graphdb.workflows.shared.aligners import Aligner, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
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
    anyway: bool = False,
    dry_run: bool = False,
    scheduler: str | None = None,
    encoder: bool | None = None,
    encoder_model: str | None = None,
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
        anyway: Align even texts that do not look like translations of each other.
        dry_run: Only estimate the size of the job.
        scheduler: The address of a Dask cluster to compute on.
        encoder: Whether a pretrained encoder helps. By default if it is installed and of use.
        encoder_model: Another encoder's name on the Hugging Face hub, or its folder.
        options: Any other option of the method, as in `predict`.

    >>> len(mpwa.predict_corpus(store, "eng", hubs=2, dry_run=True).editions)
    4
    """
    options |= {"encoder": encoder, "encoder_model": encoder_model}
    recipe = Recipe.of(
        store, method, options, base=base, books=books, seed=seed, scheduler=scheduler
    )
    chosen = make_aligner(aligner, seed=seed, scheduler=scheduler, anyway=anyway)
    with nullcontext() if dry_run else writing(store), rarely_collected():
        return finish_corpus(store, source, hubs, chosen, recipe, dry_run)


def finish_corpus(
    store: Store, source: str, hubs: Hubs, aligner: Aligner, recipe: Recipe, dry_run: bool = False
) -> CorpusJob:
    """Do in the live store whatever is not done yet, and publish it edition by edition."""
    catalogue = Catalogue.of(store)
    work = CorpusWork.of(store, catalogue, source, hubs, aligner, recipe, list_corpora(store))
    work.aligned = alignments(store)
    done = _up_to_date(work)
    others = [each for each in catalogue.editions if each != work.source and each not in done]
    editions = work.usable(others)
    job = work.job(editions, len(done))
    if not dry_run:
        store.transact(partial(write_corpus, corpus=work.corpus))
        central = key((work.source, *work.hubs))
        evidence = (run for names, run in work.aligned.items() if names & central)
        realign(store, work.catalogue, evidence)
        if editions:
            log.info("%s", job)
        for _ in work.predict(editions, LiveStore(store)):
            pass
    return replace(job, runs=tuple(work.runs), unusable=work.unusable)


def _up_to_date(work: CorpusWork) -> set[Edition]:
    """The editions that have their alignments, and current links by this recipe."""
    runs = defaultdict(list)
    for run in list_runs(work.store, work.source.name, kind="prediction"):
        runs[frozenset(run.editions)].append(run)
    return {
        edition
        for edition in work.catalogue.editions
        if (made := work.recipe.made(runs[key((work.source, edition))]))
        and not (made.is_outdated or work.missing([edition]))
    }


@dataclass(frozen=True)
class LiveStore:
    """Publishes each run as it comes."""

    store: Store

    def add_alignments(self, parts: Sequence[Part]) -> list[Run]:
        return write_together(self.store, parts, [None] * len(parts))

    def add_prediction(self, prediction: Prediction) -> Run:
        run = store_prediction(self.store, prediction)
        settle(self.store)
        return run
