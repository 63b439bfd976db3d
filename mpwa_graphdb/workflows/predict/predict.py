"""Predicts a pair's links from the graph, and writes them back as a run."""

from collections.abc import Sequence
from pathlib import Path

from mpwa_graphdb.aligners.symmetrisation import BASES
from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.align.align import align_pairs
from mpwa_graphdb.workflows.predict.methods import DEFAULT, make_method
from mpwa_graphdb.workflows.shared.aligners import Eflomal
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses
from mpwa_graphdb.workflows.shared.evidence import Evidence, require_bridges
from mpwa_graphdb.workflows.shared.results import alignments, key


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
) -> Run:
    """Predict the pair's links and store them as a new run. An unaligned pair is aligned first.

    Without `method`, the most accurate unsupervised one is used, which may change with releases.
    `verses` are the first edition's ids, or a file with them in its first column. `model` is the
    run that `trained` uses, by default the pair's latest.
    """
    name = method or DEFAULT
    chosen = make_method(
        name, seed, engine=engine, factors=factors, epochs=epochs, negatives=negatives, model=model
    )
    if base not in BASES:
        raise unknown("base", base, BASES)
    with writing(store), rarely_collected():
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        wanted = choose_verses(target, books, verses)
        target = chosen.checked(store, target)
        _align_if_needed(store, catalogue, target, bridges, scheduler)
        evidence = Evidence.of(store, catalogue, target, bridges, chosen.uses_bridge_links)
        if base == "itermax" and (aligner := evidence.runs[0, 1].method) != "simalign":
            raise MpwaError(f"--base itermax needs SimAlign's links, and these are from {aligner}.")
        scope = {"base": base, "books": books, "verses": _described(verses)}
        run = Run("prediction", name, target.names, scope, evidence.names[2:], evidence.inputs)
        run, predicting = chosen.predicting(run, evidence, wanted, scheduler)
        with predicting as found, progress("Predicting", len(wanted)) as advance:
            return write_run(store, run, target, found, advance)


def _align_if_needed(
    store: Store,
    catalogue: Catalogue,
    pair: Pair,
    names: str | Sequence[str],
    scheduler: str | None,
) -> None:
    if key(pair.editions) not in alignments(store):
        bridges = require_bridges(catalogue, pair, names)
        log.info("%s is not aligned yet, so aligning it first.", pair)
        align_pairs(store, catalogue, pair, bridges, Eflomal(scheduler=scheduler))


def _described(verses: str | Path | Sequence[str] | None) -> str | None:
    if isinstance(verses, str | Path):
        return Path(verses).name
    return None if verses is None else f"{len(verses)} listed"
