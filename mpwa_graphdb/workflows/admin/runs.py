"""Lists the runs, and drops one."""

from mpwa_graphdb.errors import ConfirmationNeeded, listed
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.runs import list_runs, retire
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.losses import made_from
from mpwa_graphdb.workflows.shared.results import find_run


def runs(store: Store) -> list[Run]:
    """Every finished run, oldest first.

    Args:
        store: What `connect` returns.

    >>> mpwa.runs(store)[0].kind
    'gold'
    """
    return list_runs(store)


def drop_run(store: Store, run: str, *, yes: bool = False) -> Run:
    """Delete a run and its links. Gold cannot be computed again, so it needs `yes`.

    Args:
        store: What `connect` returns.
        run: A run's id, or `latest`.
        yes: Go ahead even if that destroys something.

    >>> run = mpwa.predict(store, "fin-heb", method="vote")
    >>> mpwa.drop_run(store, run.id).method
    'vote'
    """
    with writing(store):
        runs = list_runs(store)
        found = find_run(runs, run)
        stale = made_from(runs, [found])
        if found.kind == "gold" and not yes:
            raise ConfirmationNeeded(
                f"This deletes the gold links of {found.verses:,} verses: {found}."
                + listed("These runs would turn stale", stale)
            )
        store.transact(lambda tx: retire(tx, [found.id]))
    if stale:
        log.info("Now stale: %s.", ", ".join(run.id for run in stale))
    return found
