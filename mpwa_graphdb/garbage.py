"""Keeps Python's cycle collector out of work that makes millions of small objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS = 500_000


@contextmanager
def rarely_collected() -> Iterator[None]:
    """Look for cycles less often. Reference counting frees all else as usual."""
    before = gc.get_threshold()
    # Zero means that the program has turned collecting off.
    if not 0 < before[0] < _ALLOCATIONS:
        yield
        return
    gc.set_threshold(_ALLOCATIONS, *before[1:])
    try:
        yield
    finally:
        gc.set_threshold(*before)
