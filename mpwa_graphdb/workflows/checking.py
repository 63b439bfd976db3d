"""Verifies the graph's invariants, and repairs it on request."""

from dataclasses import dataclass

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.editions import list_editions, read_outline
from mpwa_graphdb.store.isolation import exclusive
from mpwa_graphdb.text.numbering import Suspect, out_of_step
from mpwa_graphdb.workflows import repairing
from mpwa_graphdb.workflows.diagnosing import Fault, diagnose
from mpwa_graphdb.workflows.numbering import profile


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
    """Look for faults, once no other command is writing. Without `repair`, nothing is changed."""
    with exclusive(store):
        found = left = diagnose(store)
        if repair and any(fault.advice is None for fault in found):
            repairing.repair(store)
            left = diagnose(store)
        outlines = ((e.name, read_outline(store, e)) for e in list_editions(store))
        numbered = [(profile(name, outline), outline.remapped) for name, outline in outlines]
    # Where a run turns out to have lost verses, clearing away their remains repaired nothing.
    lost = {fault.subject for fault in left if fault.kind == "lost"}
    repaired = (f for f in found if not (f in left or f.advice or f.subject in lost))
    return Report(tuple(left), tuple(repaired), tuple(out_of_step(numbered)))
