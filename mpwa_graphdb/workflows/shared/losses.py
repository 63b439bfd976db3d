"""Says what else goes when an edition or a run is deleted."""

from collections.abc import Collection, Sequence

from mpwa_graphdb.errors import listed
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run


def losses(runs: Sequence[Run], editions: Collection[Edition]) -> str:
    """What goes with these editions, as lines to add to a message."""
    names = {edition.name for edition in editions}
    gone = [run for run in runs if not names.isdisjoint(run.editions)]
    gone.sort(key=lambda run: run.kind != "gold")
    stale = [run for run in made_from(runs, gone) if run not in gone]
    annotated = any(edition.annotated for edition in editions)
    return (
        ("\nIts annotations would go too." if annotated else "")
        + listed("These runs would go too", gone)
        + listed("These runs would turn stale", stale)
    )


def made_from(runs: Sequence[Run], inputs: Sequence[Run]) -> list[Run]:
    ids = {run.id for run in inputs}
    return [run for run in runs if not ids.isdisjoint(run.inputs)]
