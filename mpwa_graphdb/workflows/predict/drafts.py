"""Brings predictions up to date in the verses that a new draft has changed, and in no others."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from mpwa_graphdb.progress import log
from mpwa_graphdb.store.links import refresh_verses
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.predict.methods import Method
from mpwa_graphdb.workflows.shared.evidence import Evidence


def repredict(
    run: Run, method: Method, evidence: Evidence, verses: Sequence[str], scheduler: str | None
) -> Run:
    """Predict again those of `verses` that have changed since the run was made."""
    changed = set(run.changed)
    wanted = [verse for verse in verses if verse in changed]
    log.info("Predicting again the %d changed verse(s) of run %s.", len(wanted), run.id)
    with method.predicting(run, evidence, wanted, scheduler)[1] as batches:
        links = Links.concatenate(batches)
    refresh_verses(evidence.store, run, evidence.pair, links)
    return next(each for each in list_runs(evidence.store, run.editions[0]) if each.id == run.id)


def outdated(runs: Iterable[Run], wanted: Run) -> Run | None:
    """The method's newest run, if only changed verses keep it from being the one `wanted`."""
    for run in _by_the_same_method(runs, wanted)[-1:]:
        is_alike = (run.editions, run.bridges) == (wanted.editions, wanted.bridges)
        if is_alike and wanted.parameters.items() <= run.parameters.items():
            return run if run.changed and not run.stale else None
    return None


def succeeding(runs: Iterable[Run], new: Run) -> Run:
    """`new`, preferred if it takes the place of a preferred run that is out of date."""
    earlier = _by_the_same_method(runs, new)
    return replace(new, preferred=any(run.preferred and run.is_outdated for run in earlier))


def _by_the_same_method(runs: Iterable[Run], like: Run) -> list[Run]:
    same_pair = (run for run in runs if set(run.editions) == set(like.editions))
    return [run for run in same_pair if (run.kind, run.method) == (like.kind, like.method)]
