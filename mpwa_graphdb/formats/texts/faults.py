"""Reporting several faults in one error, so that a user can mend them all before trying again."""

from collections.abc import Iterable

from mpwa_graphdb.errors import InputError, listed

_MOST_LISTED = 40


class Faults(InputError):
    """The first fault, whose message goes on to list the others."""

    def __init__(self, faults: list[InputError]) -> None:
        first, *others = self.faults = faults
        more = listed(f"{len(others):,} more fault{'s' * (len(others) > 1)}", others, _MOST_LISTED)
        super().__init__(first.file, first.cause + more, first.line)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return Faults, (self.faults,)


def refuse(faults: Iterable[InputError]) -> None:
    """Raise one error for all `faults`, if there are any."""
    found = [each for f in faults for each in (f.faults if isinstance(f, Faults) else [f])]
    if found:
        raise found[0] if len(found) == 1 else Faults(found)
