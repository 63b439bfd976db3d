"""Predicts a pair's links from the graph, and writes them back as a run."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, fields, replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

from mpwa_graphdb.aligners.symmetrisation import BASES, symmetrise
from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.parallel import batches, threads, workers
from mpwa_graphdb.predictors.decoding import add_to_base
from mpwa_graphdb.predictors.methods import DEFAULT, METHODS
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store import scoring
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.links import write_run
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.aligning import align_pairs, alignments, key, make_eflomal
from mpwa_graphdb.workflows.catalogue import Catalogue, choose_verses
from mpwa_graphdb.workflows.evidence import Evidence, require_bridges
from mpwa_graphdb.workflows.training import find_model, load_model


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
    method = method or DEFAULT
    given = {"engine": engine, "factors": factors, "epochs": epochs, "negatives": negatives}
    options = {
        name: value for name, value in (given | {"model": model}).items() if value is not None
    }
    predictor = _predictor(method, options, seed)
    if base not in BASES:
        raise unknown("base", base, BASES)
    with writing(store), rarely_collected():
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        chosen = choose_verses(target, books, verses)
        if engine == "gds":
            scoring.require_gds(store, "--engine gds")
        trained = find_model(store, target, model) if method == "trained" else None
        if trained and trained.editions != target.names:
            target = target.reversed()
        _align_if_needed(store, catalogue, target, bridges, scheduler)
        between_bridges = bool(predictor and predictor.uses_bridge_links)
        evidence = Evidence.of(store, catalogue, target, bridges, between_bridges)
        _check_graph(evidence, method, base)
        scope = {"base": base, "books": books, "verses": _described(verses)}
        run = Run("prediction", method, target.names, scope, evidence.names[2:], evidence.inputs)
        if trained:
            predictor = load_model(store, trained, evidence)
            run = _with(run, {"model": trained.id}, [trained.id], trained.trained_on)
        elif predictor:
            run = _with(run, asdict(predictor))
        else:
            run = _with(run, {"engine": engine or "cypher"}, _degree_inputs(store, evidence))
        parts = (
            _on_arrays(predictor, evidence, chosen, base, scheduler)
            if predictor
            else _in_database(run, evidence, chosen, bridges != "all")
        )
        with parts as found, progress("Predicting", len(chosen)) as advance:
            return write_run(store, run, target, found, advance)


@contextmanager
def _on_arrays(
    predictor: Predictor,
    evidence: Evidence,
    verses: Sequence[str],
    base: str,
    scheduler: str | None = None,
) -> Iterator[Iterator[Links]]:
    """A context whose value yields the predicted links of batches of verses, in any order."""
    size = evidence.batch_size(20 if predictor.holds_gil else 500)
    with threads(4) as readers, workers(scheduler, predictor.holds_gil) as pool:
        fitting = readers.executor.submit(_fitted, predictor, evidence)
        graphs = readers.map(evidence.graphs, batches(verses, size))
        # The first batches are read while the sample is.
        graphs = chain(list(islice(graphs, 1)), graphs)
        yield pool.map(partial(_predict_graphs, fitting.result(), base), graphs)


def _fitted(predictor: Predictor, evidence: Evidence) -> Predictor:
    size = predictor.sample_size
    return predictor.fitted(evidence.sample(size)) if size else predictor


def _predict_graphs(predictor: Predictor, base: str, graphs: Graphs) -> Links:
    return predictor.predict(graphs, symmetrise(graphs.links[0, 1], base))


@contextmanager
def _in_database(
    run: Run, evidence: Evidence, verses: Sequence[str], named_bridges: bool
) -> Iterator[Iterator[Links]]:
    engine, base = run.parameters["engine"], run.parameters["base"]
    if named_bridges and engine == "gds":
        raise MpwaError("--engine gds always uses every bridge. Leave out --bridges.")
    statement = scoring.STATEMENTS[run.method][engine]
    bridges = run.bridges if named_bridges else None

    def score(batch: Sequence[str]) -> Links:
        cells = scoring.score(evidence.store, statement, evidence.pair, batch, bridges)
        return add_to_base(
            cells, cells.kind == Kind.ADDED, symmetrise(evidence.direct(batch), base)
        )

    with threads() as pool:
        yield pool.map(score, batches(verses, evidence.batch_size(250)))


def _predictor(method: str, options: Mapping[str, Any], seed: int) -> Predictor | None:
    """Check the options, and make the predictor unless it runs in the database or is trained."""
    if method in METHODS:
        accepted = {field.name for field in fields(METHODS[method])}
    elif method in scoring.STATEMENTS:
        accepted = {"engine"}
        if options.get("engine", "cypher") not in scoring.STATEMENTS[method]:
            raise unknown(f"engine of {method}", options["engine"], scoring.STATEMENTS[method])
    elif method == "trained":
        accepted = {"model"}
    else:
        raise unknown("method", method, [*METHODS, *scoring.STATEMENTS, "trained"])
    if surplus := sorted(options.keys() - accepted):
        raise MpwaError(f"--{surplus[0]} does not apply to --method {method}.")
    if method not in METHODS:
        return None
    return METHODS[method](**options, **({"seed": seed} if "seed" in accepted else {}))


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
        align_pairs(store, catalogue, pair, bridges, make_eflomal(pair, scheduler=scheduler))


def _check_graph(evidence: Evidence, method: str, base: str) -> None:
    aligner = evidence.runs[0, 1].method
    if base == "itermax" and aligner != "simalign":
        raise MpwaError(f"--base itermax needs SimAlign's links, and these are from {aligner}.")
    if method == "nmf" and all(a < 2 for a, _ in evidence.runs):
        log.warning(
            "nmf needs links between bridges, and on a star graph does worse than its input. "
            "Run mpwa-db align --pair %s --topology full, or use --method nmf-dense.",
            evidence.pair,
        )


def _degree_inputs(store: Store, evidence: Evidence) -> list[str]:
    """Any alignment of a bridge adds to its tokens' degrees, and so to the scores."""
    bridges = key(evidence.bridges)
    return [run.id for names, run in alignments(store).items() if names & bridges]


def _with(
    run: Run,
    parameters: Mapping[str, Any],
    inputs: Sequence[str] = (),
    trained_on: Sequence[str] = (),
) -> Run:
    return replace(
        run,
        parameters={**run.parameters, **parameters},
        inputs=tuple(dict.fromkeys([*run.inputs, *inputs])),
        trained_on=tuple(trained_on),
    )


def _described(verses: str | Path | Sequence[str] | None) -> str | None:
    if isinstance(verses, str | Path):
        return Path(verses).name
    return None if verses is None else f"{len(verses)} listed"
