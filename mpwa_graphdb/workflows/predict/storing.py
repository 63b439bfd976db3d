"""Stores a prediction: as a new run, or after a new draft in the place of the one that it mends."""

from collections.abc import Sequence
from dataclasses import replace

from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store import links
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.predict.recipe import Prediction


def store_prediction(store: Store, prediction: Prediction) -> Run:
    run, pair = prediction.run, prediction.evidence.pair
    runs = list_runs(store, *pair.names, kind="prediction")
    earlier = prediction.recipe.made(runs)
    if earlier and _lacks_only_a_draft(earlier, run):
        return _mend(store, earlier, prediction)
    outdated = [each for each in runs if each.method == run.method and each.is_outdated]
    run = replace(run, preferred=any(each.preferred for each in outdated))
    replaces = _stale_in_corpus(outdated, run)
    with prediction.batches() as found, progress("Predicting", len(prediction.verses)) as advance:
        return links.write_run(store, run, pair, found, advance, replaces)


def _lacks_only_a_draft(earlier: Run, new: Run) -> bool:
    is_alike = (earlier.editions, set(earlier.inputs)) == (new.editions, set(new.inputs))
    encoders = {run.parameters.get("encoder_revision") for run in (earlier, new)}
    return is_alike and len(encoders) == 1 and bool(earlier.changed) and not earlier.stale


def _stale_in_corpus(outdated: Sequence[Run], new: Run) -> Run | None:
    """A corpus clears its own stale runs away. What a user asked for pair by pair stays."""
    source = new.parameters.get("source")
    own = (run for run in reversed(outdated) if source and run.parameters.get("source") == source)
    return next((run for run in own if run.stale), None)


def _mend(store: Store, run: Run, prediction: Prediction) -> Run:
    """Predict the verses that a draft has changed, and no others, and show them all at once."""
    pair, changed = prediction.evidence.pair, set(run.changed)
    wanted = [verse for verse in prediction.verses if verse in changed]
    log.info("Predicting again the %d changed verse(s) of run %s.", len(wanted), run.id)
    found = replace(prediction, verses=wanted).links()
    if len(changed) <= links.BATCH:
        links.rewrite_verses(store, replace(run, changed=()), pair, found, without=run.changed)
        return next(each for each in list_runs(store, *pair.names) if each.id == run.id)
    # They are too many for one transaction, so a copy is written unseen.
    untouched = [verse for verse in pair.verses if verse not in changed]
    kept = links.read_links(store, run, pair.names[0], untouched)
    copy = replace(run, id="", changed=(), finished=None)
    return links.write_run(store, copy, pair, [kept, found], replaces=run)
