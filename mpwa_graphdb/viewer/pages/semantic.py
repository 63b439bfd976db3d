"""The semantic map of one or more words."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.viewer.pages import Asked, Json, source_of, words_of
from mpwa_graphdb.workflows.typology.maps import semantic_map


def points(store: Store, asked: Asked) -> Json:
    found = semantic_map(store, words_of(asked), source_of(store, asked), run=asked.get("links"))
    return {
        "source": found.source.name,
        "points": found.points,
        "words": found.words,
        "forms": found.forms,
        "explained": found.explained,
        "panels": [edition.name for edition in found.default_panels()],
    }
