"""The errors that a user can cause. Each says what is wrong, where, and what to do."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from importlib import import_module
from types import ModuleType


class MpwaError(Exception):
    """The base of every error that the command line prints without a traceback."""


class InputError(MpwaError):
    """A file cannot be read as what it should be."""

    def __init__(self, file: object, cause: str, line: int | None = None) -> None:
        super().__init__(str(file), cause, line)
        self.file, self.cause, self.line = str(file), cause, line

    def __str__(self) -> str:
        where = self.file if self.line is None else f"{self.file}, line {self.line}"
        return f"{where}: {self.cause}"


class ServerError(MpwaError):
    """Neo4j cannot be installed, started or reached, or it refused the work."""


class ConfirmationNeeded(MpwaError):
    """The work would destroy what the message lists. `yes=True` goes ahead."""


class UnknownName(MpwaError):
    """A name of some `kind`, such as a word, matches nothing. The names in `near` would."""

    def __init__(self, problem: str, kind: str, near: Sequence[str] = ()) -> None:
        super().__init__(problem, kind, tuple(near))
        self.problem, self.kind, self.near = problem, kind, tuple(near)

    def __str__(self) -> str:
        return self.problem + (f" Did you mean {', '.join(self.near)}?" if self.near else "")


def unknown(kind: str, name: str, known: Iterable[str]) -> MpwaError:
    """The error for a name that matches nothing, with the nearest names that would."""
    names = sorted(set(known))
    near = get_close_matches(name, names, n=5, cutoff=0.5)
    if near:
        return UnknownName(f"Unknown {kind} '{name}'.", kind, near)
    choices = f" Choose from {some(names, 20)}." if names else ""
    return MpwaError(f"Unknown {kind} '{name}'.{choices}")


def some(names: Sequence[str], most: int) -> str:
    """The first few names, for use within a message."""
    return ", ".join([*names[:most], *["..."] * (len(names) > most)])


def listed(heading: str, items: Sequence[object], most: int = 12) -> str:
    """The first few items under a heading, as lines to add to a message. Empty without items."""
    more = [f"and {len(items) - most:,} more"] * (len(items) > most)
    return "\n  ".join([f"\n{heading}:", *map(str, items[:most]), *more]) if items else ""


def follows_interrupt(error: BaseException | None) -> bool:
    """Whether this is a Ctrl-C, or was raised in its place or while cleaning up after one."""
    while error and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error is not None


def import_extra(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say how to install it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise MpwaError(
            f"This needs the '{extra}' extra ({error}). "
            f"Install it from the mpwa-db folder with: pip install '.[{extra}]'"
        ) from error
