"""A new draft of an edition, published together with the copies of its runs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.store import runs
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.links import BATCH, Part, counted, write_verses
from mpwa_graphdb.store.segments import WRITERS
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run


def write_unseen_run(store: Store, run: Run, pair: Pair, links: Links) -> Run:
    """Write a whole run that readers ignore, and return it with its id and counts."""
    run = runs.begin(store, replace(run, verses=0, links=0))
    parts = ([Part(run, pair, links.select(verses))] for verses in batches(links.verses, BATCH))
    with threads(WRITERS) as pool:
        list(pool.map(partial(write_verses, store), parts))
    return counted(run, links)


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
        retired = tx.run("store/retire_edition", edition=old.id)
        if not tx.run("store/publish_edition", edition=new.id):
            raise runs.lost(new.name)
        for run in kept:
            runs.publish(tx, run)
        spared = {run.id for run in kept}
        runs.retire(tx, [id for row in retired for id in row["runs"] if id not in spared])

    store.transact(publish)
