"""The provenance of stored links."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from mpwa_graphdb.values.links import Kind

RunKind = Literal["alignment", "prediction", "gold", "model", "concepts"]
# The kinds of link that each kind of run holds.
KINDS = {
    "alignment": (Kind.FORWARD, Kind.REVERSE, Kind.BOTH, Kind.LOOSE),
    "prediction": (Kind.BASE, Kind.ADDED, Kind.BASE_ATTACHED, Kind.ADDED_ATTACHED),
    "gold": (Kind.SURE, Kind.POSSIBLE),
}


@dataclass(frozen=True)
class Run:
    """One piece of work: what made it, from what, and how much it wrote.

    Its edges point from the first of `editions` to the second. `inputs` are the ids of the runs
    that it read, and it turns `stale` when one of them is replaced or dropped. `trained_on` and
    `corrected` hold shared verse ids: those whose gold a model saw, and those saved in the viewer.
    A `packed` alignment has edges only in the verses where something has needed them.
    `changed` holds the verses that a new draft has edited or added since the links were made.
    """

    kind: RunKind
    method: str
    editions: tuple[str, ...]
    parameters: Mapping[str, Any] = field(default_factory=dict)
    bridges: tuple[str, ...] = ()
    inputs: tuple[str, ...] = ()
    trained_on: tuple[str, ...] = field(default=(), repr=False)
    corrected: tuple[str, ...] = field(default=(), repr=False)
    id: str = ""
    version: str = ""
    started: str = ""
    finished: str | None = None
    status: str = "running"
    stale: bool = False
    verses: int = 0
    links: int = 0
    packed: bool = False
    changed: tuple[str, ...] = field(default=(), repr=False)

    def __str__(self) -> str:
        return f"{self.id} ({self.kind} of {':'.join(self.editions)}, {self.method})"

    def extended(self, parameters: Mapping[str, Any], inputs: Sequence[str] = ()) -> "Run":
        """This run with more parameters and inputs."""
        all_inputs = tuple(dict.fromkeys([*self.inputs, *inputs]))
        return replace(self, parameters={**self.parameters, **parameters}, inputs=all_inputs)
