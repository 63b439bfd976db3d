"""Removes editions and runs, after saying what else would go."""

from collections.abc import Collection, Sequence

from mpwa_graphdb.errors import ConfirmationNeeded, listed, unknown
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions, retire_edition
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.runs import list_runs, retire
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.results import find_run


def remove_edition(store: Store, name: str, *, yes: bool = False) -> None:
    """Remove the edition of exactly this name, with every run that links its tokens."""
    with writing(store):
        editions = {edition.name: edition for edition in list_editions(store)}
        if name not in editions:
            raise unknown("edition", name, editions)
        edition = editions[name]
        if not yes:
            raise ConfirmationNeeded(
                f"This removes {name} with its {edition.tokens:,} tokens."
                + losses(list_runs(store), [edition])
            )
        retire_edition(store, edition)


def drop_run(store: Store, run: str, *, yes: bool = False) -> Run:
    """Delete a run and its links. Gold cannot be computed again, so it needs `yes`."""
    with writing(store):
        runs = list_runs(store)
        found = find_run(runs, run)
        stale = _made_from(runs, [found])
        if found.kind == "gold" and not yes:
            raise ConfirmationNeeded(
                f"This deletes the gold links of {found.verses:,} verses: {found}."
                + listed("These runs would turn stale", stale)
            )
        store.transact(lambda tx: retire(tx, [found.id]))
    if stale:
        log.info("Now stale: %s.", ", ".join(run.id for run in stale))
    return found


def losses(runs: Sequence[Run], editions: Collection[Edition]) -> str:
    """What goes with these editions, as lines to add to a message."""
    names = {edition.name for edition in editions}
    gone = [run for run in runs if not names.isdisjoint(run.editions)]
    gone.sort(key=lambda run: run.kind != "gold")
    stale = [run for run in _made_from(runs, gone) if run not in gone]
    annotated = any(edition.annotated for edition in editions)
    return (
        ("\nIts annotations would go too." if annotated else "")
        + listed("These runs would go too", gone)
        + listed("These runs would turn stale", stale)
    )


def _made_from(runs: Sequence[Run], inputs: Sequence[Run]) -> list[Run]:
    ids = {run.id for run in inputs}
    return [run for run in runs if not ids.isdisjoint(run.inputs)]
