"""A command of the fault benchmark, in a process of its own that can be watched and signalled."""

import multiprocessing
import os
import shutil
import signal
import tempfile
from collections.abc import Sequence
from pathlib import Path
from traceback import walk_tb
from typing import Any, Self

from mpwa_graphdb.cli.main import main

from mpwa_graphdb.store import concept_copies, links, migration, segments, sweeping
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived import best_links

PATIENCE = 300
# Importing takes longer than most of these commands, so they are forked from a process that has.
_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload(
    [__name__, "mpwa_graphdb.workflows.predict.build", "mpwa_graphdb.workflows.admin.check"]
)


class Command:
    """Runs `mpwa-db ARGUMENTS --home HOME` in `folder`, for as long as it is entered."""

    def __init__(self, arguments: Sequence[str], folder: Path, home: Path) -> None:
        self._folder, self.temporary = folder, folder / "temporary"
        self._process = _FORKS.Process(target=_run, args=([*arguments, f"--home={home}"], folder))

    def __enter__(self) -> Self:
        shutil.rmtree(self.temporary, ignore_errors=True)
        self.temporary.mkdir()
        for name in ("messages", "transactions"):
            (self._folder / name).write_bytes(b"")
        self._process.start()
        return self

    def __exit__(self, *_exception: object) -> None:
        self.send(signal.SIGKILL, with_children=True)
        self._process.join()
        self._process.close()

    @property
    def is_running(self) -> bool:
        return self._process.is_alive()

    @property
    def transactions(self) -> int:
        """How many writing transactions it has begun."""
        return (self._folder / "transactions").stat().st_size

    @property
    def messages(self) -> str:
        return (self._folder / "messages").read_text()

    def wait(self) -> int:
        """Its exit status."""
        self._process.join(PATIENCE)
        if self._process.exitcode is None:
            raise TimeoutError(f"The command hangs: {self.messages}")
        return self._process.exitcode

    def send(self, number: int, with_children: bool = False) -> bool:
        """Send a signal, and return whether there was a process to take it."""
        try:
            (os.killpg if with_children else os.kill)(self._process.pid, number)
        except ProcessLookupError:
            return False
        return True


def _run(arguments: Sequence[str], folder: Path) -> None:
    os.setpgid(0, 0)
    os.chdir(folder)
    # A shell starts background jobs with Ctrl-C ignored, and the commands would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    os.environ["TMPDIR"] = tempfile.tempdir = str(folder / "temporary")
    for stream in (1, 2):
        os.dup2(os.open("messages", os.O_WRONLY | os.O_APPEND), stream)
    # With tiny batches, a small corpus takes many transactions.
    for module in (best_links, concept_copies, links, migration, segments, sweeping):
        module.BATCH = 6
    transact, counter = Store.transact, os.open("transactions", os.O_WRONLY | os.O_APPEND)

    def counted(store: Store, work: Any, *, write: bool = True, tag: str | None = None) -> Any:
        os.write(counter, b"." * write)
        return transact(store, work, write=write, tag=tag)

    Store.transact = counted
    try:
        try:
            main(arguments)
        finally:
            for number in (signal.SIGINT, signal.SIGTERM):
                signal.signal(number, signal.SIG_IGN)
    except KeyboardInterrupt as interrupt:
        # The command may be over when a signal comes. One that came out of it is a failure.
        if any(frame.f_code is main.__code__ for frame, _ in walk_tb(interrupt.__traceback__)):
            raise
