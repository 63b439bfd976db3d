"""Fits the reranker on gold links, and keeps it with its run."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.predictor import Predictor
from mpwa_graphdb.progress import log, waiting
from mpwa_graphdb.store import runs
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import PairRuns, read_gold


def train(
    store: Store,
    pair: str,
    *,
    gold: str | Path | None = None,
    limit: int | None = None,
    bridges: str | Sequence[str] = "all",
    seed: int = 0,
) -> Run:
    """Fit a model for `predict(method="trained")` on a gold file, or on the stored gold.

    With `limit`, that many evenly spaced gold verses are used.
    """
    from mpwa_graphdb.predictors import trained

    with writing(store):
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        truth, source = read_gold(store, target, gold)
        evidence = Evidence.of(store, catalogue, target, bridges)
        verses = evenly(truth.verses, limit)
        examples = (
            (evidence.graphs(batch), truth.select(batch))
            for batch in batches(verses, evidence.batch_size())
        )
        with waiting("Training", 3 + len(verses) / 150):
            model = trained.train(examples, evidence.sample(Consensus.sample_size), seed)
        run = Run(
            "model",
            "trained",
            target.names,
            {"gold": gold and Path(gold).name, "limit": limit, "seed": seed},
            evidence.names[2:],
            (*evidence.inputs, *([source.id] if source else [])),
            tuple(verses),
        )
        run = runs.begin(store, run)
        runs.write_model(store, run, model.dumps())
        return runs.finish(store, replace(run, verses=len(verses)))


def find_model(store: Store, pair: Pair, name: str | None) -> Run:
    """The pair's model with this run id, or its latest."""
    models = {run.id: run for run in PairRuns.of(store, pair).runs if run.kind == "model"}
    if not models:
        raise MpwaError(f"{pair} has no trained model. Run: mpwa-db train --pair {pair}")
    if name and name not in models:
        raise unknown(f"model of {pair}", name, models)
    return models[name or list(models)[-1]]


def load_model(store: Store, run: Run, evidence: Evidence) -> Predictor:
    from mpwa_graphdb.predictors.trained import Trained

    if set(run.bridges) != set(evidence.names[2:]):
        raise MpwaError(
            f"Model {run.id} was trained on other bridges. Train again, or predict with "
            f"--bridges {','.join(run.bridges)}"
        )
    if run.stale:
        log.warning("Model %s is stale: its gold or alignments have changed since.", run.id)
    return Trained.loads(runs.read_model(store, run))
