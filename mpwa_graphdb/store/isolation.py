"""One writer at a time, and readers that never see half of anything.

Work is written in many transactions, under a run or an edition that readers ignore until one last
transaction publishes it and retires what it replaces. The writer then settles the store: it sweeps
away whatever is unpublished or retired, and brings the derived graph up to date. After a crash, the
next command does that.
"""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from mpwa_graphdb.errors import MpwaError, ServerError
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.derived.updating import settle
from mpwa_graphdb.store.schema import State, read_state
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
                settle(store)
                yield
            except ServerError:
                raise
            except BaseException as error:
                # Whoever interrupts a command does not want to wait for the derived graph.
                with suppress(ServerError):
                    (settle if isinstance(error, Exception) else sweep)(store)
                raise
            else:
                settle(store)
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
    return _retrying(reader, lambda store: read_state(store).retirements)


def retry_if_updated(
    reader: Callable[Concatenate[Store, P], T],
) -> Callable[Concatenate[Store, P], T]:
    """`retry_if_swept` for a reader of the derived graph, which never sees it half updated."""
    return _retrying(reader, whole_version)


def whole_version(store: Store) -> object:
    """Wait until the derived graph is whole, and return a value that changes whenever it does."""
    state = finish_left_work(store)
    if state.updating:
        log.info("Waiting for another command to bring the graph up to date.")
    while state.updating:
        time.sleep(0.2)
        state = finish_left_work(store)
    if state.has_tasks and not is_being_written(store) and read_state(store) == state:
        raise MpwaError("The store is damaged, and its graph out of date. Run: mpwa-db check")
    return state.retirements, state.updates


def finish_left_work(store: Store) -> State:
    """Settle the store if a command has left it behind, and no writer is there to do that."""
    state = read_state(store)
    if state.is_behind and not is_being_written(store):
        with writing(store):
            pass
        return read_state(store)
    return state


def is_being_written(store: Store) -> bool:
    return store.is_locked or bool(store.read("store/find_writer", database=store.login.database))


def _retrying(
    reader: Callable[Concatenate[Store, P], T], version: Callable[[Store], object]
) -> Callable[Concatenate[Store, P], T]:
    @wraps(reader)
    def read(store: Store, /, *args: P.args, **kwargs: P.kwargs) -> T:
        before = version(store)
        while True:
            try:
                result = reader(store, *args, **kwargs)
            except Exception:
                if (after := version(store)) == before:
                    raise
            else:
                if (after := version(store)) == before:
                    return result
            before = after

    return read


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
            store.transact(hold, tag="lock")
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
