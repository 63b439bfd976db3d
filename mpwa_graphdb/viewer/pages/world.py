"""The world map: of a feature of grammar, or of how a word is divided."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.typology.catalogue import choose_features
from mpwa_graphdb.viewer.pages import Asked, Json, source_of
from mpwa_graphdb.viewer.pages.mapped import mapped
from mpwa_graphdb.viewer.pages.showing import ONLY_BEST, cypher, how
from mpwa_graphdb.workflows.typology import occurrences
from mpwa_graphdb.workflows.typology.features import find_features

_ONE_EDITION = "The graph has the features of each language's default edition."


def features(store: Store, asked: Asked) -> Json:
    """All the usual features at once, since reading the links costs most; and any `feature`."""
    wanted = choose_features(["wals", "grambank", *filter(None, [asked.get("feature")])])
    source, links = source_of(store, asked), asked.get("links")
    return {
        "features": [
            {"id": f.id, "name": f.name, "values": list(f.values), "how": _how(f.id, source, links)}
            for f in wanted
        ],
        "rows": find_features(store, source, features=[f.id for f in wanted], run=links),
    }


def divisions(store: Store, asked: Asked) -> Json:
    table, lemmas, how = mapped(store, asked)
    return {"rows": occurrences.divisions(table), "lemmas": lemmas, "how": how}


def _how(feature: str, source: str, links: str | None) -> Json:
    if links in (None, "best"):
        statements, note = [cypher("viewer/feature", feature=feature, source=source)], _ONE_EDITION
    else:
        statements, note = [], ONLY_BEST
    return how(statements, "typology", note=note, source=source, features=feature, run=links)
