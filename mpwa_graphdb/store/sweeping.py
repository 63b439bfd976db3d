"""Deletes runs and editions that were retired, or never finished."""

from functools import partial

from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.pending import note_edition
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
        if not edition["is_replaced"]:  # A bulk import that was never published has words.
            store.transact(partial(note_edition, name=edition["name"]))
        with progress(f"Removing a copy of {edition['name']}", edition["verses"]) as advance:
            # A source's tokens go with their best links into every other edition.
            partners = edition["linked"] // max(edition["verses"] or 0, 1)
            arguments = {"edition": edition["id"], "batch": max(1, BATCH // max(partners, 1))}
            while swept := store.write("store/sweep_segments", **arguments)[0]["swept"]:
                advance(swept)
        store.write("store/delete_edition", edition=edition["id"])
    finish_indexes(store)
