"""Deletes runs and editions that were retired, or never finished."""

from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.schema import finish_indexes

BATCH = 500


def sweep(store: Store) -> None:
    """Only the writer may call this. Cut short, it goes on where it was at the next call."""
    for run in store.write("store/abandon_runs"):
        with progress(f"Removing run {run['id']}", run["verses"] or None) as advance:
            for name in ("store/sweep_links", "store/sweep_concepts"):
                while swept := store.write(name, run=run["id"], batch=BATCH)[0]["swept"]:
                    advance(swept)
        store.write("store/delete_run", run=run["id"])
    for edition in store.read("store/list_hidden_editions"):
        with progress(f"Removing a copy of {edition['name']}", edition["verses"]) as advance:
            arguments = {"edition": edition["id"], "batch": BATCH}
            while swept := store.write("store/sweep_segments", **arguments)[0]["swept"]:
                advance(swept)
        store.write("store/delete_edition", edition=edition["id"])
    finish_indexes(store)
