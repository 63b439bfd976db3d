"""Ctrl-C during a transaction, which the driver is not written for.

Left alone, the driver sends an interrupted message again, or loses a half-read one, and reuses the
connection. That then hangs, or gives each statement the answer to the one before.
"""

import signal
import threading
from asyncio import CancelledError
from collections.abc import Iterator
from contextlib import contextmanager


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
        cause: BaseException | None = error
        while cause and not isinstance(cause, KeyboardInterrupt):
            cause = cause.__context__
        if cause:
            raise KeyboardInterrupt from None
        raise


@contextmanager
def postponing() -> Iterator[None]:
    """Hold Ctrl-C back until the end, unless it is pressed twice."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    pressed = False

    def hold(*_arguments: object) -> None:
        nonlocal pressed
        pressed = True
        signal.signal(signal.SIGINT, handler)

    signal.signal(signal.SIGINT, hold)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if pressed:
            signal.raise_signal(signal.SIGINT)
