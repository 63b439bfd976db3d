"""A new draft of an edition, published together with the copies of its runs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mpwa_graphdb.store import editions, runs
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.values.runs import Run


def publish_draft(
    store: Store, old: Edition, new: Edition, copies: Mapping[str, Run], staying: Sequence[Run]
) -> None:
    """At one moment, swap the editions, and each run of the old one for its copy by id.

    The old edition's other runs are retired, except those that are `staying`.
    """
    ids = {original: copy.id for original, copy in copies.items()}
    kept = [
        replace(run, inputs=tuple(ids.get(input, input) for input in run.inputs))
        for run in (*copies.values(), *staying)
    ]

    def publish(tx: Transaction) -> None:
        retired = editions.hide(tx, old)
        editions.publish(tx, new)
        for run in kept:
            runs.publish(tx, run)
        spared = {run.id for run in kept}
        runs.retire(tx, [id for id in retired if id not in spared])

    store.transact(publish)
