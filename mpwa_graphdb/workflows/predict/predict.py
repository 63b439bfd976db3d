"""Predicts a pair's links from the graph, and writes them back as a run."""

from collections.abc import Sequence
from itertools import product
from pathlib import Path

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import write_run, write_together
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.runs import DEFAULT_METHOD, Run, ranked
from mpwa_graphdb.workflows.align.align import align_pairs
from mpwa_graphdb.workflows.align.hubs import hub_alignment
from mpwa_graphdb.workflows.align.realign import realign
from mpwa_graphdb.workflows.predict.drafts import outdated, repredict, succeeding
from mpwa_graphdb.workflows.predict.methods import make_method
from mpwa_graphdb.workflows.shared.aligners import Aligner, SimAlign, check_base, make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, report_spans
from mpwa_graphdb.workflows.shared.evidence import Evidence, hubs_by_source, require_bridges
from mpwa_graphdb.workflows.shared.results import PairRuns, alignments, key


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

    >>> run = mpwa.predict(store, "fin-heb")
    >>> run.verses, len(run.bridges)
    (200, 3)
    """
    name = method or DEFAULT_METHOD
    chosen = make_method(
        name,
        seed,
        engine=engine,
        factors=factors,
        epochs=epochs,
        negatives=negatives,
        model=model,
        coverage=coverage,
    )
    aligning = make_aligner(aligner, seed=seed, scheduler=scheduler)
    check_base(base, SimAlign.name)
    with writing(store), rarely_collected():
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        wanted = choose_verses(target, books, verses)
        target = chosen.checked(store, target)
        _align_if_needed(store, catalogue, target, bridges, aligning)
        evidence = Evidence.of(store, catalogue, target, bridges, chosen.uses_bridge_links)
        check_base(base, next(iter(evidence.runs.values())).method)
        wanted = _reached(evidence, wanted)
        report_spans(target)
        scope = {"base": base, "books": books, "verses": _described(verses)}
        run = Run("prediction", name, target.names, scope, evidence.names[2:], evidence.inputs)
        realign(store, catalogue.in_memory(), evidence.runs.values())
        run, predicting = chosen.predicting(run, evidence, wanted, scheduler)
        runs = PairRuns.of(store, target).runs
        if earlier := outdated(runs, run):
            return repredict(earlier, chosen, evidence, wanted, scheduler)
        with predicting as found, progress("Predicting", len(wanted)) as advance:
            run = write_run(store, succeeding(runs, run), target, found, advance)
    _report_rank(run, runs)
    return run


def _report_rank(run: Run, earlier: Sequence[Run]) -> None:
    ahead = [each for each in ranked(earlier) if each.kind != "gold" and each.rank < run.rank]
    if ahead:
        log.info(
            "The best links still come from run %s. To use these, run: mpwa-db runs prefer %s",
            *(ahead[0], run.id),
        )


def _align_if_needed(
    store: Store, catalogue: Catalogue, pair: Pair, names: str | Sequence[str], aligner: Aligner
) -> None:
    """Align a pair and its bridges. In a corpus, the source and its hubs serve in their place."""
    aligned = alignments(store)
    if key(pair.editions) in aligned:
        return
    corpora = list(hubs_by_source(list_runs(store)).items())
    source, hubs = corpora[-1] if corpora else ("", ())
    wanted = [each for each in catalogue.editions if each.name in (source, *hubs)]
    if names != "all" and wanted:
        wanted = require_bridges(catalogue, pair, names)
    wanted = [
        hub for hub in wanted if all(catalogue.pair_of(hub, side).verses for side in pair.editions)
    ]
    if not set(wanted).difference(pair.editions):
        bridges = require_bridges(catalogue, pair, names)
        log.info("%s is not aligned yet, so aligning it first.", pair)
        align_pairs(store, catalogue, pair, bridges, aligner)
        return
    pairs = {key(each): each for each in product(wanted, pair.editions) if each[0] != each[1]}
    if missing := [editions for at, editions in pairs.items() if at not in aligned]:
        log.info("Aligning %d pair(s) with the source and its hubs first.", len(missing))
        with aligner.quick().aligning(catalogue, missing) as found:
            for editions, links in found:
                part = hub_alignment(aligner.quick(), catalogue.pair_of(*editions), links, source)
                write_together(store, [part], [None])


def _reached(evidence: Evidence, verses: Sequence[str]) -> Sequence[str]:
    reached = evidence.reached(verses)
    if len(reached) < len(verses):
        problem = (
            f"No hub has {len(verses) - len(reached):,} verse(s) of {evidence.pair}. To predict "
            f"those too, run: mpwa-db align --pair {evidence.pair} --bridges 5"
        )
        if not reached:
            raise MpwaError(problem)
        log.warning("%s", problem)
    return reached


def _described(verses: str | Path | Sequence[str] | None) -> str | None:
    if isinstance(verses, str | Path):
        return Path(verses).name
    return None if verses is None else f"{len(verses)} listed"
