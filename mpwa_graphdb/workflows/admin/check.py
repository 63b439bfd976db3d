"""Verifies the graph's invariants, and repairs it on request."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import exclusive
from mpwa_graphdb.text.numbering import Suspect, out_of_step
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.admin import check_repairs
from mpwa_graphdb.workflows.admin.check_faults import Fault, diagnose
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.texts.numbering import profile


@dataclass(frozen=True)
class Report:
    """The faults that the store has, and those that it had. `out_of_step` are only warnings."""

    faults: tuple[Fault, ...]
    repaired: tuple[Fault, ...]
    out_of_step: tuple[Suspect, ...]

    @property
    def ok(self) -> bool:
        return not self.faults


def check(store: Store, *, repair: bool = False) -> Report:
    """Look for faults, once no other command is writing. Without `repair`, nothing is changed.

    Args:
        store: What `connect` returns.
        repair: Mend what can be mended.

    >>> mpwa.check(store).ok
    True
    """
    with exclusive(store):
        found = left = diagnose(store)
        if repair and any(fault.advice is None for fault in found):
            check_repairs.repair(store)
            left = diagnose(store)
        suspects = _out_of_step(Catalogue.of(store))
    repaired = tuple(fault for fault in found if _is_repaired(fault, left))
    return Report(tuple(left), repaired, tuple(suspects))


def _out_of_step(catalogue: Catalogue) -> list[Suspect]:
    def read(name: str) -> Iterator[Segment]:
        edition = catalogue.edition(name)
        # A damaged edition lacks segments, which is reported as a fault.
        with suppress(LookupError, AttributeError):
            yield from catalogue.segments(edition, catalogue.outline(edition).verses)

    outlines = ((edition.name, catalogue.outline(edition)) for edition in catalogue.editions)
    return out_of_step([(profile(name, o, read), o.remapped) for name, o in outlines])


def _is_repaired(fault: Fault, left: Sequence[Fault]) -> bool:
    """Where a run turns out to have lost verses, clearing away their remains repaired nothing."""
    remaining = {each.kind for each in left if each.subject == fault.subject}
    return remaining.isdisjoint((fault.kind, "lost"))
