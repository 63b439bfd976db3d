"""One verse across editions, and what its gold was before a person corrected it."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.values.texts import Segment


class EarlierGold(NamedTuple):
    """A verse before one save: whether it was a correction, and its gold if it had any.

    A link is two positions, in the order of the run's editions, and its kind.
    """

    corrected: bool
    links: Sequence[Sequence[int]] | None


def read_verse(store: Store, verse: str) -> dict[str, Segment]:
    """A shared verse's segments by edition, found without reading any outline."""
    return {
        row["edition"]: Segment(row["verse"], row["text"], tuple(row["tokens"]), row["through"])
        for row in store.read("store/read_verse", verse=verse)
    }


def read_earlier_gold(store: Store, run: Run, verse: str) -> list[EarlierGold]:
    """Oldest first. Whatever rewrites the gold run, such as an import, forgets them."""
    rows = store.read("store/read_earlier_gold", run=run.id, verse=verse)
    return [EarlierGold(*each) for row in rows for each in json.loads(row["earlier"] or "[]")]


def write_earlier_gold(
    tx: Transaction, run: Run, verse: str, earlier: Sequence[EarlierGold]
) -> None:
    text = json.dumps(earlier) if earlier else None
    tx.run("store/write_earlier_gold", run=run.id, verse=verse, earlier=text)
