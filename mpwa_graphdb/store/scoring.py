"""The predictors that run inside the database."""

from collections.abc import Sequence

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.packing import code_of, unpack
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.groups import cells_of
from mpwa_graphdb.values.links import Links

STATEMENTS = {
    "adad": {"cypher": "predict/adad", "gds": "predict/adad_gds"},
    "wadad": {"cypher": "predict/wadad"},
}


def score(
    store: Store, name: str, pair: Pair, verses: Sequence[str], bridges: Sequence[str] | None
) -> Links:
    """Every cell with a score. Without `bridges`, all count.

    The mutual bests of each two segments have kind ADDED.
    """
    cells = [cell for verse in verses for cell in cells_of(pair, verse)]
    found = store.read(
        name,
        first=pair.editions[0].id,
        second=pair.editions[1].id,
        rows=[cell._asdict() for cell in cells],
        bridges=bridges,
    )[0]
    codes = [
        [code + shift for code in own] if (shift := code_of(cell.i, cell.j, 0)) else own
        for cell, own in zip(cells, found["links"], strict=True)
    ]
    return unpack(found["verses"], codes, found["scores"]).select(verses)


def require_gds(store: Store, what: str) -> None:
    if not store.read("store/find_gds"):
        raise MpwaError(
            f"{what} needs the Graph Data Science (GDS) plugin, which the server at "
            f"{store.login} lacks. Install it there, or use the local server."
        )
