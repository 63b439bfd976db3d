"""Community detection with GDS, a verse at a time.

Modularity merges more readily in a larger graph, so one projection of a whole passage would make
a verse's concepts depend on how many other verses were asked for.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from urllib.parse import urlsplit

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Login, Refused, Store, Transaction
from mpwa_graphdb.values.runs import Run

# A store has one writer, so one name will do, and the next run drops what a killed one left.
PROJECTION = "mpwa_concepts"


@contextmanager
def explaining_aura(login: Login) -> Iterator[None]:
    """Say what to do if Aura refuses. Most of its plans run GDS in sessions, which cost money."""
    try:
        yield
    except Refused as refusal:
        if not (urlsplit(login.uri).hostname or "").endswith(".neo4j.io"):
            raise
        raise MpwaError(
            f"{refusal}\nOn Aura, concepts needs the GDS plugin: mpwa-db opens no Graph Analytics "
            "session. Run it on a local store instead. backup and restore carry its results."
        ) from refusal


@contextmanager
def projecting(store: Store) -> Iterator[None]:
    """Leave no projection in the server's memory, however the work ends."""
    try:
        yield
    finally:
        store.write("concepts/drop", graph=PROJECTION)


def write_concepts(
    store: Store, run: Run, verse: str, alignments: Sequence[str]
) -> tuple[int, list[str]]:
    """Write a verse's concepts. Returns how many tokens they hold, and the alignments used."""
    arguments = {"graph": PROJECTION, "verse": verse, "runs": list(alignments)}

    def work(tx: Transaction) -> tuple[int, list[str]]:
        tx.run("concepts/drop", graph=PROJECTION)
        used = tx.run("concepts/project", **arguments)[0]["runs"]
        return (tx.run("concepts/detect", run=run.id, **arguments)[0]["links"] if used else 0), used

    return store.transact(work)
