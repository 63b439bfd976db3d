"""`HEAD` edges, which say as a graph what the tokens' `head` and `deprel` say."""

from collections.abc import Sequence
from itertools import chain

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.segments import BATCH, WRITERS
from mpwa_graphdb.values.editions import Edition, Outline


def wrong_heads(store: Store, edition: Edition, outline: Outline) -> list[str]:
    """The own ids of the verses whose edges differ from their tokens' annotations."""

    def find(verses: Sequence[str]) -> list[str]:
        rows = store.read("derived/find_wrong_heads", edition=edition.id, verses=verses)
        return [row["verse"] for row in rows]

    # Most editions have no syntax, and their tokens need not be looked at.
    if not (edition.annotated or store.read("derived/find_heads", edition=edition.name)):
        return []
    with threads(4) as pool:
        return sorted(chain.from_iterable(pool.map(find, batches(outline.verses, 4 * BATCH))))


def update_heads(store: Store, edition: Edition, outline: Outline) -> None:
    def write(verses: Sequence[str]) -> None:
        store.write("derived/write_heads", edition=edition.id, verses=verses)

    with threads(WRITERS) as pool:
        list(pool.map(write, batches(wrong_heads(store, edition, outline), BATCH)))
