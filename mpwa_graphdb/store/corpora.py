"""The corpora of a store: one for each edition that has been the source of `predict --source`."""

from dataclasses import asdict

from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.editions import list_editions
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.corpora import Corpus


def list_corpora(store: Store) -> list[Corpus]:
    """The one last worked on comes first."""
    rows = store.read("store/list_corpora")
    return [Corpus(row["source"], tuple(row["hubs"]), row["references"]) for row in rows]


def write_corpus(tx: Transaction, corpus: Corpus) -> None:
    tx.run("store/write_corpus", corpus=asdict(corpus))


def recover_corpora(store: Store) -> None:
    """Make the corpora from what their predictions record, as archives and format 2 have them."""
    hubs: dict[str, list[str]] = {}
    for recorded in (run.parameters for run in list_runs(store, kind="prediction")):
        if "hubs" in recorded:
            hubs.pop(recorded["source"], None)
            hubs[recorded["source"]] = recorded["hubs"]
    named = {edition.name: edition for edition in list_editions(store)}
    found = [Corpus(source, tuple(own), named[source].references) for source, own in hubs.items()]

    def work(tx: Transaction) -> None:
        for corpus in found:
            write_corpus(tx, corpus)

    store.transact(work)
