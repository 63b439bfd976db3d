"""The world map: of a feature of grammar, or of how a word is divided."""

from dataclasses import asdict

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.typology.catalogue import FEATURES
from mpwa_graphdb.viewer.pages import Asked, Json, source_of, words_of
from mpwa_graphdb.workflows.typology import occurrences
from mpwa_graphdb.workflows.typology.features import find_features


def features(store: Store, asked: Asked) -> Json:
    """All the default features at once, since one costs as much as all."""
    return {
        "features": [asdict(feature) for feature in FEATURES.values() if feature.default],
        "rows": find_features(store, source_of(store, asked), run=asked.get("links")),
    }


def divisions(store: Store, asked: Asked) -> Json:
    source, links = source_of(store, asked), asked.get("links")
    table = occurrences.occurrences(store, words_of(asked), source, run=links)
    return {"rows": occurrences.divisions(table)}
