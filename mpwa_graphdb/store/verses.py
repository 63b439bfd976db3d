"""One verse across editions."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.texts import Segment


def read_verse(store: Store, verse: str) -> dict[str, Segment]:
    """A shared verse's segments by edition, found without reading any outline."""
    return {
        row["edition"]: Segment(row["verse"], row["text"], tuple(row["tokens"]), row["through"])
        for row in store.read("store/read_verse", verse=verse)
    }
