"""Lists the runs, prefers one, and drops one."""

from dataclasses import replace

from mpwa_graphdb.errors import ConfirmationNeeded, MpwaError, listed
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import writing
from mpwa_graphdb.store.runs import list_runs, retire, write_ranks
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


def prefer_run(store: Store, run: str, *, undo: bool = False) -> Run:
    """Have the pair's best links come from this run, wherever no person has corrected them.

    Args:
        store: What `connect` returns.
        run: The id of a prediction or an alignment, or `latest`.
        undo: Go back to the usual order.

    >>> run = mpwa.predict(store, "fin-heb", method="vote")
    >>> mpwa.prefer_run(store, run.id).preferred
    True
    >>> _ = mpwa.prefer_run(store, run.id, undo=True)
    """
    with writing(store):
        runs = list_runs(store)
        found = find_run(runs, run)
        if found.kind not in ("prediction", "alignment") or found.packed:
            raise MpwaError(
                f"Run {found} cannot be preferred: only a prediction or a pair's own alignment "
                "can. For a person's links to be used, import them --as corrections."
            )
        found = replace(found, preferred=not undo)
        rivals = [r for r in runs if r.id != found.id and set(r.editions) == set(found.editions)]
        write_ranks(store, [*(replace(each, preferred=False) for each in rivals), found])
    return found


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
