"""One writer at a time, and readers that never see half of anything.

Work is written in many transactions, under a run or an edition that readers ignore until one last
transaction publishes it and retires what it replaces. Whatever is unpublished or retired is swept
away by the writer, or after a crash by the next one.
"""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from mpwa_graphdb.errors import MpwaError, ServerError
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.sweeping import sweep

P = ParamSpec("P")
T = TypeVar("T")


class Busy(MpwaError):
    """Another command is writing to the store."""


@contextmanager
def writing(store: Store, patience: float | None = None) -> Iterator[None]:
    """Be the store's only writer. Waits for its turn, for `patience` seconds if given."""
    with store.writer:
        if store.is_writing:
            yield
            return
        with exclusive(store, patience):
            store.is_writing = True
            try:
                sweep(store)
                yield
            except ServerError:
                raise
            except BaseException:
                with suppress(ServerError):
                    sweep(store)
                raise
            else:
                sweep(store)
            finally:
                store.is_writing = False


@contextmanager
def exclusive(store: Store, patience: float | None = None) -> Iterator[None]:
    """Keep other writers out, and change nothing. This may be nested, also with `writing`."""
    with store.writer:
        if store.is_locked:
            yield
            return
        with _lock(store, patience):
            store.is_locked = True
            try:
                yield
            finally:
                store.is_locked = False


def retry_if_swept(
    reader: Callable[Concatenate[Store, P], T],
) -> Callable[Concatenate[Store, P], T]:
    """Make `reader` read again if something was retired, and so perhaps swept, while it read."""

    @wraps(reader)
    def read(store: Store, /, *args: P.args, **kwargs: P.kwargs) -> T:
        while True:
            before = _retirements(store)
            try:
                result = reader(store, *args, **kwargs)
            except Exception:
                if _retirements(store) == before:
                    raise
            else:
                if _retirements(store) == before:
                    return result

    return read


def _retirements(store: Store) -> int:
    return int(store.read("store/read_store")[0]["retirements"])


@contextmanager
def _lock(store: Store, patience: float | None = None) -> Iterator[None]:
    """Hold a node's lock in an open transaction, which Neo4j ends if this process dies."""
    held: Future[None] = Future()
    release = threading.Event()

    def hold(tx: Transaction) -> None:
        tx.run("store/lock")
        if not held.done():
            held.set_result(None)
        # A heartbeat query keeps the connection open, and takes the lock again if it was dropped.
        while not release.wait(2):
            tx.run("store/lock")

    def run() -> None:
        try:
            store.transact(hold)
        except Exception as error:
            if not held.done():
                held.set_exception(error)

    _ = store.login  # connects here, so that Ctrl-C reaches a starting server
    holder = threading.Thread(target=run, daemon=True)
    holder.start()
    try:
        if not wait([held], timeout=patience or 2).done:
            if patience:
                raise Busy("Another command is writing to this store. Try again when it is done.")
            log.info("Waiting for another command to finish writing to this store.")
        held.result()
        yield
    finally:
        release.set()
        if held.done():
            holder.join(timeout=5)
