"""Brings a store of format 1 up to format 2.

Each step can be repeated, and leaves a store that is still whole as format 1. The format is raised
last, so after a kill the next command goes on with what is left.
"""

from typing import Any

from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import log, progress
from mpwa_graphdb.store.connection import Row, Store, Transaction
from mpwa_graphdb.text.folding import INVISIBLE

BATCH = 500


def migrate(store: Store, to_format: int) -> None:
    log.info("Updating this store to format %d. Earlier versions will not open it.", to_format)
    editions = _step(store, "list_editions")
    with progress("Updating words", sum(len(each["verses"]) for each in editions)) as advance:
        for edition in editions:
            for verses in batches(edition["verses"], BATCH):
                given = {"edition": edition["id"], "verses": verses, "invisible": f"[{INVISIBLE}]"}
                _step(store, "refold_words", **given)
                if edition["annotated"]:
                    _step(store, "compose_lemmas", **given)
                advance(len(verses))

    def finish(tx: Transaction) -> list[Row]:
        """The runs that are left. An earlier version may have added one between two steps."""
        tx.run("store/lock")
        left = tx.run("migration/list_unmarked")
        if not left:
            tx.run("migration/set_format", format=to_format)
        return left

    predictions = 0
    while left := store.transact(finish):
        for run in left:
            if run["kind"] == "prediction":
                _mark_core(store, run["id"])
                predictions += 1
            _step(store, "mark_run", run=run["id"])
    if predictions:
        log.info(
            "All links of earlier predictions count as core. To have attached words, such as "
            "articles, left out of lexicons and queries, run mpwa-db predict again."
        )


def _mark_core(store: Store, run: str) -> None:
    covered = store.read("store/list_covered", run=run)[0]["verses"]
    with progress(f"Updating run {run}", len(covered)) as advance:
        for verses in batches(covered, BATCH):
            _step(store, "mark_core", run=run, verses=list(verses))
            advance(len(verses))


def _step(store: Store, name: str, **parameters: Any) -> list[Row]:
    """Run a statement of cypher/migration/ when no other command is writing.

    The store is still connecting, so no second thread can hold the lock, as one does for a writer.
    """

    def work(tx: Transaction) -> list[Row]:
        tx.run("store/lock")
        return tx.run(f"migration/{name}", **parameters)

    return store.transact(work)
