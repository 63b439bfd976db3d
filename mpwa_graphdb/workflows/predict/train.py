"""Trains the shipped network further on a project's gold links, and keeps it with its run."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.files import shell_line
from mpwa_graphdb.predictors import trained
from mpwa_graphdb.predictors.consensus import Consensus
from mpwa_graphdb.predictors.network.adapting import Gain
from mpwa_graphdb.predictors.network.network import shipped
from mpwa_graphdb.progress import log, waiting
from mpwa_graphdb.store import runs
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.align.realign import realign
from mpwa_graphdb.workflows.predict.encoded import with_encoder
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly
from mpwa_graphdb.workflows.shared.encoders import ChosenEncoder, choose_encoder
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import read_gold


def train(
    store: Store,
    pair: str,
    *,
    gold: str | Path | None = None,
    limit: int | None = None,
    bridges: str | Sequence[str] = "all",
    seed: int = 0,
    encoder: bool | None = None,
    encoder_model: str | None = None,
) -> Run:
    """Fit a model for `predict(method="trained")` on a gold file, or on the stored gold.

    With `limit`, that many evenly spaced gold verses are used. One is enough. From two, the run's
    parameters `f1_before` and `f1_after` give the gain, by cross-validation on `f1_verses` verses.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        gold: A file of gold links, instead of the stored ones.
        limit: Use only so many gold verses, evenly spaced.
        bridges: `all`, or the editions or languages to go through.
        seed: Makes random choices repeatable, except eflomal's.
        encoder: Whether a pretrained encoder helps. By default if it is installed and of use.
        encoder_model: Another encoder's name on the Hugging Face hub, or its folder.

    >>> mpwa.train(store, "fin-heb", limit=10).verses
    10
    """
    chosen = choose_encoder(encoder, encoder_model)
    with writing(store):
        catalogue = Catalogue.of(store)
        target = catalogue.pair(pair)
        truth, source = read_gold(store, target, gold)
        evidence = Evidence.of(store, catalogue, target, bridges, needs_bridges=False)
        realign(store, catalogue.in_memory(), evidence.runs.values())
        evidence = with_encoder(evidence, chosen)
        truth = evidence.comparable(truth)
        verses = evenly(truth.verses, limit)
        model, gain = fit(evidence, truth.select(verses), seed)
        run = Run(
            "model",
            "trained",
            target.names,
            {"gold": gold and Path(gold).name, "limit": limit, "seed": seed, **evidence.parameters},
            evidence.names[2:],
            (*evidence.inputs, *([source.id] if source else [])),
            tuple(verses),
        )
        if gain:
            run = run.extended({f"f1_{name}": round(x, 4) for name, x in gain._asdict().items()})
        run = runs.begin(store, run)
        runs.write_model(store, run, model.dumps())
        return runs.finish(store, replace(run, verses=len(verses)))


def fit(evidence: Evidence, gold: Links, seed: int) -> tuple[trained.Trained, Gain | None]:
    """The network trained on this gold, and its gain, which the user is told."""
    examples = (
        (evidence.graphs(batch), gold.select(batch)) for batch in evidence.batches(gold.verses)
    )
    start = shipped(encoded=bool(evidence.encoder))
    with waiting("Training", 6 + len(gold.verses) / (10 if evidence.encoder else 100)):
        model, gain = trained.train(examples, evidence.sample(Consensus.sample_size), seed, start)
    _report(gain)
    return model, gain


def training_again(model: Run) -> str:
    """A sentence with the command that makes a new model in the place of this one."""
    gold = ["--gold", model.parameters["gold"]] if model.parameters.get("gold") else []
    command = shell_line(["mpwa-db", "train", "--pair", ":".join(model.editions), *gold])
    return f"For a new one, get gold for the pair and run: {command}"


def _report(gain: Gain | None) -> None:
    if gain is None:
        log.info("Measuring the gain needs two verses of gold that are new to the network.")
        return
    log.info(
        "F1 goes from %.3f to %.3f, by cross-validation on %d of your verses.",
        *(gain.before, gain.after, gain.verses),
    )
    if gain.after < gain.before:
        log.warning("That is no gain, so this model predicts as --method pretrained does.")


def find_model(store: Store, names: Sequence[str], id: str | None) -> Run:
    """The model of these two editions that has this run id, or their latest."""
    pair = ":".join(names)
    models = {run.id: run for run in runs.list_runs(store, *names, kind="model")}
    if not models:
        raise MpwaError(f"{pair} has no trained model. Run: mpwa-db train --pair {pair}")
    if id and id not in models:
        raise unknown(f"model of {pair}", id, models)
    return models[id or list(models)[-1]]


def encoder_of(model: Run, wanted: bool | None, name: str | None) -> ChosenEncoder | None:
    """The encoder with which a model was trained. A `name` says where that is now."""
    recorded = model.parameters.get("encoder")
    if recorded and wanted is False:
        raise MpwaError(f"Model {model.id} needs its encoder. Train one with --no-encoder.")
    if not recorded and (wanted or name):
        raise MpwaError(f"Model {model.id} has never heard an encoder. Train one with --encoder.")
    encoder = choose_encoder(bool(recorded), name or recorded)
    if encoder and encoder.parameters["encoder_revision"] != model.parameters["encoder_revision"]:
        log.warning("Model %s was trained with another revision of the encoder.", model.id)
    return encoder


def load_model(store: Store, run: Run) -> trained.Trained:
    if run.stale:
        log.warning("Model %s is stale: its gold or alignments have changed since.", run.id)
    stored = runs.read_model(store, run)
    if trained.holds_trees(stored):
        raise MpwaError(
            f"Model {run.id} is of a kind that no longer predicts. {training_again(run)}"
        )
    return trained.loads(stored)
