"""The store's indexes and its format version."""

from typing import NamedTuple

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.progress import waiting
from mpwa_graphdb.store.connection import Refused, Store
from mpwa_graphdb.store.statements import names_in

FORMAT = 3
# Fewer tokens than this are written quickly either way.
LARGE_LOAD = 500_000


class State(NamedTuple):
    """What the `MpwaStore` node says. The counters grow with each retirement and each update.

    The derived graph is half changed while it is `updating`, and whole but old if it `has_tasks`.
    """

    format: int = FORMAT
    migrating_from: int | None = None
    indexes: list[str] | None = None
    serial: int = 0
    retirements: int = 0
    updates: int | None = None
    updating: bool = False
    has_tasks: bool = False

    @property
    def is_behind(self) -> bool:
        return self.updating or self.has_tasks

    @property
    def old_format(self) -> int | None:
        """The format from which the store has yet to be migrated, wholly or in part."""
        return self.format if self.format < FORMAT else self.migrating_from


def read_state(store: Store) -> State:
    """A new database has today's format."""
    found = store.read("store/read_store")
    return State(**found[0]) if found else State()


def create_missing(store: Store) -> None:
    """Make the store's own nodes, and begin the indexes, unless they are there."""
    names = names_in("schema")
    if set(names) <= set(read_state(store).indexes or ()):
        return
    # Indexes begun together share a scan, which would decode the others' keys in every token.
    _create(store, [name for name in names if name.startswith("token_")])
    _create(store, [name for name in names if not name.startswith("token_")])
    store.write("store/create_store", format=FORMAT, indexes=names)


def _create(store: Store, names: list[str]) -> None:
    try:
        store.transact(lambda tx: [tx.run(f"schema/{name}") for name in names])
    except Refused as refusal:
        # Another command is doing the same at this moment.
        if "Already" not in refusal.code:
            raise
        for name in names:
            store.write(f"schema/{name}")


def expect_tokens(store: Store, added: int, stored: int) -> None:
    """Before a large load, drop the index of words: building it anew beats updating it.

    Look-ups are slower, but right, until the writer's sweep restores it.
    """
    if added >= max(LARGE_LOAD, stored // 2):
        store.write("store/drop_word_index")


def finish_indexes(store: Store) -> None:
    """Restore the index of words, and wait for any index that Neo4j is still building."""
    [state] = store.read("store/read_indexes")
    if not state["has_words"]:
        store.write("schema/token_word")
    if state["building"] or not state["has_words"]:
        tokens = sum(row["edition"]["tokens"] for row in store.read("store/list_editions"))
        with waiting("Indexing", tokens / 400_000):
            store.write("store/await_indexes")


def check_format(found: int, what: str) -> None:
    if found > FORMAT:
        raise MpwaError(
            f"{what} has format {found}, and this mpwa-db knows formats up to {FORMAT}. "
            "Upgrade mpwa-db to open it."
        )


def next_serial(store: Store) -> int:
    """A number that this store has not given out before."""
    return int(store.write("store/next_serial")[0]["serial"])
