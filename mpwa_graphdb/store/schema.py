"""The store's indexes and its format version."""

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Refused, Store
from mpwa_graphdb.store.statements import names_in

FORMAT = 1


def prepare(store: Store) -> None:
    """Refuse a newer format, and give a new database its indexes."""
    found = store.read("store/read_store")
    if found:
        check_format(found[0]["format"], f"The store at {store.login}")
    if found and found[0]["indexed"]:
        return
    names = names_in("schema")
    try:
        store.transact(lambda tx: [tx.run(f"schema/{name}") for name in names])
    except Refused as refusal:
        # Another command is doing the same at this moment.
        if "Already" not in refusal.code:
            raise
        for name in names:
            store.write(f"schema/{name}")
    store.write("store/await_indexes")
    store.write("store/create_store", format=FORMAT)


def check_format(found: int, what: str) -> None:
    if found > FORMAT:
        raise MpwaError(
            f"{what} has format {found}, and this mpwa-db knows formats up to {FORMAT}. "
            "Upgrade mpwa-db to open it."
        )


def next_serial(store: Store) -> int:
    """A number that this store has not given out before."""
    return int(store.write("store/next_serial")[0]["serial"])
