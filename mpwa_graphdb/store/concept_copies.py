"""Reads and writes a run's concepts whole, whatever properties they have."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from mpwa_graphdb.parallel import batches
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.values.runs import Run

BATCH = 500


def dump_concepts(store: Store, run: Run) -> Iterator[tuple[dict[str, Any], list[Any]]]:
    """Each concept's properties and members, the same from every copy of the store."""
    for ids in batches(store.read("store/order_concepts", run=run.id)[0]["ids"], BATCH):
        for row in store.read("store/dump_concepts", ids=ids):
            members = [(*token, _sorted(edge)) for *token, edge in row["members"]]
            yield _sorted(row["properties"]), members


def restore_concepts(store: Store, run: Run, concepts: Iterable[Sequence[Any]]) -> None:
    """Write what `dump_concepts` read, under an unfinished run."""
    for number, rows in enumerate(batches(concepts, BATCH)):
        store.write("store/restore_concepts", run=run.id, batch=number, rows=list(map(list, rows)))


def _sorted(properties: Mapping[str, Any]) -> dict[str, Any]:
    return dict(sorted(properties.items()))
