"""Messages and progress bars, both on standard error."""

import logging
import math
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

log = logging.getLogger("mpwa_graphdb")

_TICK = 0.25
_shown: ContextVar["Progress | None"] = ContextVar("shown", default=None)


@contextmanager
def progress(description: str, total: float | None) -> Iterator[Callable[[float], None]]:
    """Show a bar with the time left, and yield the function that advances it.

    Nothing is drawn unless standard error is a terminal.
    """
    if not sys.stderr.isatty():
        yield lambda _amount: None
        return
    from rich.markup import escape

    with _display() as bars:
        task = bars.add_task(escape(description), total=total)
        try:
            yield lambda amount: bars.advance(task, amount)
        finally:
            bars.remove_task(task)


def duration(seconds: float) -> str:
    """An estimate of time, in whole minutes or hours."""
    minutes = max(1, math.ceil(seconds / 60))
    return f"{seconds / 3600:,.0f} hours" if minutes > 120 else f"{minutes} min"


@contextmanager
def waiting(description: str, seconds: float) -> Iterator[None]:
    """A bar for a step that reports nothing. It moves by the clock, and stops short of its end."""
    done = threading.Event()
    with progress(description, seconds + _TICK) as advance:

        def tick() -> None:
            for _ in range(int(0.95 * seconds / _TICK)):
                if not done.wait(_TICK):
                    advance(_TICK)

        clock = threading.Thread(target=tick, daemon=True)
        clock.start()
        try:
            yield
        finally:
            done.set()
            clock.join()


@contextmanager
def _display() -> Iterator["Progress"]:
    """A step within a step adds its bar to the same display."""
    if bars := _shown.get():
        yield bars
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
        token = _shown.set(bars)
        try:
            yield bars
        finally:
            _shown.reset(token)
