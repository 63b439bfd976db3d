"""Loops over arrays, compiled by numba when they are first called."""

from collections.abc import Callable
from functools import cached_property, update_wrapper
from typing import Any, ParamSpec, TypeVar, cast

P = ParamSpec("P")
R = TypeVar("R")


class _Kernel:
    """Puts off importing numba, which most commands never need."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self._function, self._options = function, options
        update_wrapper(self, function)

    @cached_property
    def _dispatcher(self) -> Any:
        from numba import njit

        return njit(cache=True, nogil=True, error_model="numpy", **self._options)(self._function)

    @property
    def _numba_type_(self) -> Any:
        """What numba asks for when one kernel calls another."""
        return self._dispatcher._numba_type_

    def __call__(self, *arguments: Any) -> Any:
        return self._dispatcher(*arguments)


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Compile `function`: single-threaded, free of the GIL, and cached on disk.

    The cache follows one source file, so a kernel calls only kernels of its own module.
    """
    return cast(Callable[P, R], _Kernel(function, {}))


def vector_kernel(function: Callable[P, R]) -> Callable[P, R]:
    """A `kernel` whose sums may be reordered, which lets them use vector instructions."""
    return cast(Callable[P, R], _Kernel(function, {"fastmath": {"reassoc", "contract", "nsz"}}))
