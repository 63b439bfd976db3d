"""Independent tasks on threads, local processes or a Dask cluster, behind one interface."""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    CancelledError,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from mpwa_graphdb.errors import MpwaError, import_extra

T = TypeVar("T")
R = TypeVar("R")

_thread = threading.local()


@dataclass(frozen=True)
class Pool:
    """An executor, and how many tasks it runs at once."""

    executor: Executor
    slots: int

    def map(self, function: Callable[[T], R], items: Iterable[T], ahead: int = 1) -> Iterator[R]:
        """Yield results as they finish. Only `ahead` items are waiting, so memory stays flat."""
        pending: set[Future[R]] = set()
        for item in items:
            pending.add(self.executor.submit(function, item))
            if len(pending) >= self.slots + ahead:
                done, pending = wait(pending, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done)
        while pending:
            done, pending = wait(pending, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in done)


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def batches(items: Iterable[T], size: int) -> Iterator[list[T]]:
    rest = iter(items)
    while batch := list(islice(rest, size)):
        yield batch


def pause(seconds: float) -> None:
    """Sleep inside a task, and end the task if its pool is closing."""
    if getattr(_thread, "closing", threading.Event()).wait(seconds):
        raise CancelledError


@contextmanager
def threads(most: int | None = None, *, idle: bool = False) -> Iterator[Pool]:
    """A thread a core, for work that waits on Neo4j, a child process or compiled code.

    Threads that are mostly `idle`, as in a download, may outnumber the cores.
    """
    slots = most if most and idle else min(cores(), most or cores())
    closing = threading.Event()
    executor = ThreadPoolExecutor(slots, initializer=lambda: setattr(_thread, "closing", closing))
    try:
        yield Pool(executor, slots)
    finally:
        closing.set()
        executor.shutdown(cancel_futures=True)


def workers(scheduler: str | None, holds_gil: bool = False) -> AbstractContextManager[Pool]:
    """Where computing happens: on the cluster at `scheduler`, or on all cores here."""
    if scheduler:
        return _cluster(scheduler)
    return _processes() if holds_gil else threads()


@contextmanager
def _processes() -> Iterator[Pool]:
    # Unlike multiprocessing, loky works in notebooks and in scripts without a __main__ guard.
    from loky import ProcessPoolExecutor

    executor = ProcessPoolExecutor(cores(), env={"OMP_NUM_THREADS": "1"})
    try:
        yield Pool(executor, cores())
    finally:
        executor.shutdown(kill_workers=True)


@contextmanager
def _cluster(scheduler: str) -> Iterator[Pool]:
    distributed = import_extra("distributed", "cluster")
    try:
        client = distributed.Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise MpwaError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from error
    with client:
        slots = sum(client.nthreads().values())
        if not slots:
            raise MpwaError(f"The Dask scheduler at {scheduler} has no workers. Start some.")
        try:
            yield Pool(client.get_executor(pure=False), slots)
        except distributed.KilledWorker as error:
            raise MpwaError(f"A task died with every worker that took it: {error}") from error
