"""The world map: of a feature of grammar, or of how a word is divided."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.typology.catalogue import choose_features
from mpwa_graphdb.viewer.pages import Asked, Json, source_of, words_of
from mpwa_graphdb.workflows.typology import occurrences
from mpwa_graphdb.workflows.typology.features import find_features


def features(store: Store, asked: Asked) -> Json:
    """All the usual features at once, since reading the links costs most; and any `feature`."""
    wanted = choose_features(["wals", "grambank", *filter(None, [asked.get("feature")])])
    source, links = source_of(store, asked), asked.get("links")
    return {
        "features": [{"id": f.id, "name": f.name, "values": list(f.values)} for f in wanted],
        "rows": find_features(store, source, features=[f.id for f in wanted], run=links),
    }


def divisions(store: Store, asked: Asked) -> Json:
    source, links = source_of(store, asked), asked.get("links")
    table = occurrences.occurrences(store, words_of(asked), source, run=links)
    return {"rows": occurrences.divisions(table)}
