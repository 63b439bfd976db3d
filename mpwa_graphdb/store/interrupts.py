"""Ctrl-C during a transaction, which the driver is not written for.

Left alone, the driver sends an interrupted message again, or loses a half-read one, and reuses the
connection. That then hangs, or gives each statement the answer to the one before.
"""

import signal
import threading
from asyncio import CancelledError
from collections.abc import Iterator
from contextlib import contextmanager

from mpwa_graphdb.errors import follows_interrupt


@contextmanager
def cancelling() -> Iterator[None]:
    """Turn Ctrl-C into a cancellation, on which a session closes its connection."""
    try:
        with interruptible():
            yield
    except KeyboardInterrupt as interrupt:
        raise CancelledError from interrupt


@contextmanager
def interruptible() -> Iterator[None]:
    """Let Ctrl-C through, whatever is raised while cleaning up after it."""
    try:
        yield
    except (Exception, CancelledError) as error:
        if follows_interrupt(error):
            raise KeyboardInterrupt from None
        raise


@contextmanager
def postponing() -> Iterator[None]:
    """Hold Ctrl-C and `kill` back until the end, unless one comes twice."""
    with _postponing(signal.SIGINT), _postponing(signal.SIGTERM):
        yield


@contextmanager
def _postponing(number: signal.Signals) -> Iterator[None]:
    handler = signal.getsignal(number)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    came = False

    def hold(*_arguments: object) -> None:
        nonlocal came
        came = True
        signal.signal(number, handler)

    signal.signal(number, hold)
    try:
        yield
    finally:
        signal.signal(number, handler)
        if came:
            signal.raise_signal(number)
