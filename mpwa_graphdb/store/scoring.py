"""The predictors that run inside the database."""

from collections.abc import Sequence

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.packing import unpack
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links

STATEMENTS = {
    "adad": {"cypher": "predict/adad", "gds": "predict/adad_gds"},
    "wadad": {"cypher": "predict/wadad"},
}


def score(
    store: Store, name: str, pair: Pair, verses: Sequence[str], bridges: Sequence[str] | None
) -> Links:
    """Every cell with a score. Mutual bests have kind ADDED. Without `bridges`, all count."""
    first, second = (outline.to_own for outline in pair.outlines)
    found = store.read(
        name,
        first=pair.editions[0].id,
        second=pair.editions[1].id,
        rows=[{"verse": verse, "first": first[verse], "second": second[verse]} for verse in verses],
        bridges=bridges,
    )[0]
    return unpack(found["verses"], found["links"], found["scores"]).select(verses)


def require_gds(store: Store, what: str) -> None:
    if not store.read("store/find_gds"):
        raise MpwaError(
            f"{what} needs the Graph Data Science (GDS) plugin, which the server at "
            f"{store.login} lacks. Install it there, or use the local server."
        )
