"""Predicts a pair's links from the graph, and writes them back as a run."""

from collections.abc import Sequence
from itertools import combinations, product
from pathlib import Path

from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.predictors.network.seen import NETWORK_METHODS
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.corpora import list_corpora
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import Run, ranked
from mpwa_graphdb.workflows.align.align import align_pairs
from mpwa_graphdb.workflows.align.hubs import align_as_evidence
from mpwa_graphdb.workflows.align.realign import realign, with_unaligned_groups
from mpwa_graphdb.workflows.predict.recipe import Recipe, predict_pair
from mpwa_graphdb.workflows.predict.storing import store_prediction
from mpwa_graphdb.workflows.shared.aligners import Aligner, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, report_spans
from mpwa_graphdb.workflows.shared.evidence import Evidence, require_bridges
from mpwa_graphdb.workflows.shared.results import alignments


def predict(
    store: Store,
    pair: str,
    *,
    method: str | None = None,
    engine: str | None = None,
    base: str = "intersection",
    bridges: str | Sequence[str] = "all",
    books: str | None = None,
    verses: str | Path | Sequence[str] | None = None,
    seed: int = 0,
    factors: int | None = None,
    epochs: int | None = None,
    negatives: int | None = None,
    model: str | None = None,
    scheduler: str | None = None,
    aligner: str | None = None,
    coverage: str | None = None,
    anyway: bool = False,
    encoder: bool | None = None,
    encoder_model: str | None = None,
) -> Run:
    """Predict the pair's links and store them as a new run. An unaligned pair is aligned first.

    After a new draft is loaded, a like run of the pair is brought up to date instead. The default
    method may change with releases.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        method: A method's name. By default the most accurate one that needs no gold of yours.
        engine: For `adad`, `cypher` or `gds`. For `nmf`, `native` or `surprise`.
        base: The aligner's links to start from: `intersection`, `gdfa`, `union`, `itermax`, `none`.
        bridges: `all`, or the editions or languages to go through.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        verses: Only these verses: the first edition's ids, or a file with them in its first column.
        seed: Makes random choices repeatable, except eflomal's.
        factors: NMF's rank.
        epochs: NMF's passes.
        negatives: NMF's negative samples for each link.
        model: For `trained`: the model's run id. By default the pair's latest.
        scheduler: The address of a Dask cluster to compute on.
        aligner: `eflomal`, `thot` or `simalign`. By default eflomal, or without it Thot.
        coverage: How much to link: `core`, `phrases` or `all`.
        anyway: Align even texts that do not look like translations of each other.
        encoder: Whether a pretrained encoder helps. By default if it is installed and of use.
        encoder_model: Another encoder's name on the Hugging Face hub, or its folder.

    >>> run = mpwa.predict(store, "fin-heb")
    >>> run.verses, len(run.bridges)
    (200, 3)
    """
    options: dict[str, object] = {"engine": engine, "model": model, "coverage": coverage}
    options |= {"encoder": encoder, "encoder_model": encoder_model}
    of_nmf = {"factors": factors, "epochs": epochs, "negatives": negatives}
    recipe = Recipe.of(
        store,
        method,
        options | of_nmf,
        base=base,
        books=books,
        verses=verses,
        seed=seed,
        scheduler=scheduler,
    )
    chosen, needs_bridges = recipe.method, recipe.name not in NETWORK_METHODS
    aligning = make_aligner(aligner, seed=seed, scheduler=scheduler, anyway=anyway)
    with writing(store), rarely_collected():
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        wanted = choose_verses(target, books, verses)
        target = chosen.checked(target)
        if not alignments(store, target.editions):
            _align(store, catalogue, target, bridges, aligning, needs_bridges)
        evidence = Evidence.of(
            store, catalogue, target, bridges, chosen.uses_bridge_links, needs_bridges
        )
        if chosen.needs_bridge_links:
            align_as_evidence(store, catalogue, combinations(evidence.bridges, 2), aligning)
            evidence = evidence.with_bridge_links(alignments(store, evidence.bridges))
        report_spans(target)
        aligned = with_unaligned_groups(store, catalogue, evidence.runs.values())
        realign(store, catalogue.in_memory(), aligned)
        run = store_prediction(store, predict_pair(recipe, evidence, wanted))
        _report_rank(run, list_runs(store, *target.names))
    return run


def _report_rank(run: Run, runs: Sequence[Run]) -> None:
    ahead = [each for each in ranked(runs) if each.kind != "gold" and each.rank < run.rank]
    if ahead:
        log.info(
            "The best links still come from run %s. To use these, run: mpwa-db runs prefer %s",
            *(ahead[0], run.id),
        )


def _align(
    store: Store,
    catalogue: Catalogue,
    pair: Pair,
    names: str | Sequence[str],
    aligner: Aligner,
    needs_bridges: bool,
) -> None:
    """Align a pair and its bridges. In a corpus, the source and its hubs serve in their place."""
    hubs, source = _hubs_for(store, catalogue, pair, names)
    if set(hubs).difference(pair.editions):
        align_as_evidence(store, catalogue, product(hubs, pair.editions), aligner, source)
    else:
        may_be_alone = names == "all" and not needs_bridges
        bridges = (
            catalogue.bridges(pair) if may_be_alone else require_bridges(catalogue, pair, names)
        )
        log.info("%s is not aligned yet, so aligning it first.", pair)
        align_pairs(store, catalogue, pair, bridges, aligner)


def _hubs_for(
    store: Store, catalogue: Catalogue, pair: Pair, names: str | Sequence[str]
) -> tuple[list[Edition], str | None]:
    """The source and hubs of the corpus that suits a pair, or else those named; and its source."""

    def can_serve(edition: Edition) -> bool:
        return all(catalogue.pair_of(edition, side).verses for side in pair.editions)

    if not (corpora := list_corpora(store)):
        return [], None
    corpus = max(corpora, key=lambda corpus: can_serve(catalogue.edition(corpus.source)))
    central = [each for each in catalogue.editions if each.name in (corpus.source, *corpus.hubs)]
    wanted = central if names == "all" else require_bridges(catalogue, pair, names)
    return list(filter(can_serve, wanted)), corpus.source
