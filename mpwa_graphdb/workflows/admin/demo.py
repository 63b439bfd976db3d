"""The whole job on the bundled corpus."""

from mpwa_graphdb import demo
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.values.links import ADDED_KINDS
from mpwa_graphdb.values.runs import DEFAULT_METHOD
from mpwa_graphdb.workflows.align.import_links import import_links
from mpwa_graphdb.workflows.predict.predict import predict
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import Result
from mpwa_graphdb.workflows.texts.load import load

PAIR = "fin-heb"


def fill_demo(store: Store) -> str:
    """Load, align and predict whatever is missing. Returns a verse where the graph added links."""
    load(store, demo.TEXTS, yes=True)
    if all(run.kind != "gold" for run in list_runs(store)):
        import_links(store, demo.GOLD, PAIR, kind="gold")
    done = {run.method: run for run in list_runs(store) if not run.stale}
    if "wadad" not in done:
        predict(store, PAIR, method="wadad")
    # A first look should not wait for a model to download.
    run = done.get(DEFAULT_METHOD) or predict(store, PAIR, encoder=False)
    links = Result(run).read(store, Catalogue.of(store).pair(PAIR))
    added = {verse: len(found) for verse, found in links.of_kind(*ADDED_KINDS).items()}
    return next((verse for verse, count in added.items() if count == 2), links.verses[0])
