"""Trains the network in the place of the boosted trees that the first release's `train` stored."""

from importlib.metadata import version

from mpwa_graphdb.errors import MpwaError, ServerError
from mpwa_graphdb.predictors import trained
from mpwa_graphdb.progress import log
from mpwa_graphdb.store import runs
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.predict.train import fit, training_again
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.evidence import Evidence
from mpwa_graphdb.workflows.shared.results import PairRuns, Result


def retrain_old_models(store: Store) -> None:
    """Each keeps its run's id. One that cannot be trained again keeps its data too."""
    for run in runs.list_runs(store):
        if run.kind == "model" and trained.holds_trees(runs.read_model(store, run)):
            try:
                _retrain(store, run)
            except ServerError:
                raise
            except MpwaError as error:
                log.warning(
                    "Model %s is of a kind that no longer predicts, and was kept as it is. %s %s",
                    *(run.id, error, training_again(run)),
                )


def _retrain(store: Store, run: Run) -> None:
    catalogue = Catalogue.of(store)
    pair = catalogue.pair_of(*map(catalogue.edition, run.editions))
    gold, file = PairRuns.of(store, pair).latest("gold"), run.parameters.get("gold")
    if not gold or (file and file not in gold.parameters.get("files", ())):
        raise MpwaError("The store does not have its gold.")
    truth = Result(gold).read(store, pair, run.trained_on)
    if len(truth.verses) < len(run.trained_on):
        raise MpwaError("The store no longer has all of its gold.")
    log.info("Training model %s again, as a network, from the same gold.", run.id)
    evidence = Evidence.of(store, catalogue, pair)
    model, _ = fit(evidence, evidence.comparable(truth), run.parameters.get("seed", 0))
    runs.replace_model(store, run.extended({"retrained_by": version("mpwa-db")}), model.dumps())
