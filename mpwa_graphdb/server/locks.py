"""File locks. The system releases one when its owner dies, so none is ever stale."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from mpwa_graphdb.errors import ServerError
from mpwa_graphdb.files import make_folder
from mpwa_graphdb.progress import log


@contextmanager
def locked(path: Path, waiting: str) -> Iterator[None]:
    """Hold the lock, saying `waiting` if another has it first. A thread may nest this."""
    lock = _lock(path)
    if not _try(lock):
        log.info(waiting)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


@contextmanager
def locked_if_free(path: Path) -> Iterator[bool]:
    """Hold the lock unless another has it, and yield whether it is held."""
    lock = _lock(path)
    held = _try(lock)
    try:
        yield held
    finally:
        if held:
            lock.release()


def _lock(path: Path) -> BaseFileLock:
    make_folder(path.parent)
    return FileLock(path, is_singleton=True)


def _try(lock: BaseFileLock) -> bool:
    try:
        lock.acquire(blocking=False)
    except Timeout:
        return False
    except OSError as error:
        raise ServerError(f"Cannot lock {lock.lock_file}: {error.strerror}.") from error
    return True
