"""The provenance of stored links."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import filterfalse
from typing import Any, Literal

from mpwa_graphdb.values.links import Kind

RunKind = Literal["alignment", "prediction", "gold", "model", "concepts"]
# The kinds of link that each kind of run holds.
KINDS = {
    "alignment": (Kind.FORWARD, Kind.REVERSE, Kind.BOTH, Kind.LOOSE),
    "prediction": (Kind.BASE, Kind.ADDED, Kind.BASE_ATTACHED, Kind.ADDED_ATTACHED),
    "gold": (Kind.SURE, Kind.POSSIBLE),
}
DEFAULT_METHOD = "pretrained"
# The order of the best links, after a person's corrections and the run that a user prefers.
_CORRECTIONS, _PREFERRED, _TRAINED, _DEFAULT, _OTHER_METHOD, _ALIGNER = range(6)


@dataclass(frozen=True)
class Run:
    """One piece of work: what made it, from what, and how much it wrote.

    Its edges point from the first of `editions` to the second. `inputs` are the ids of the runs
    that it read, and it turns `stale` when one of them is replaced or dropped. `trained_on` and
    `corrected` hold shared verse ids: those whose gold a model saw, and those saved in the viewer.
    A `packed` alignment has edges only in the verses where something has needed them.
    `changed` holds the verses that a new draft has edited or added since the links were made.
    A `preferred` run is the user's choice for its pair's best links.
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
    preferred: bool = False

    def __str__(self) -> str:
        return f"{self.id} ({self.kind} of {':'.join(self.editions)}, {self.method})"

    @property
    def rank(self) -> int:
        """Its place among a pair's best links. The lowest wins, and of equals the newest."""
        if self.kind == "gold":
            return _CORRECTIONS
        if self.preferred:
            return _PREFERRED
        if self.kind != "prediction":
            return _ALIGNER
        return {"trained": _TRAINED, DEFAULT_METHOD: _DEFAULT}.get(self.method, _OTHER_METHOD)

    @property
    def is_outdated(self) -> bool:
        """Whether its inputs, or the text of some of its verses, have changed since it was made."""
        return self.stale or bool(self.changed)

    def best_among(self, verses: Sequence[str]) -> Sequence[str]:
        """Those of these shared verses in which its links may be the best, if it covers them.

        Of gold only corrections count, and of any other run only what no draft has changed since.
        """
        if self.kind == "gold":
            return list(filter(set(self.corrected).__contains__, verses))
        return list(filterfalse(set(self.changed).__contains__, verses)) if self.changed else verses

    def extended(self, parameters: Mapping[str, Any], inputs: Sequence[str] = ()) -> "Run":
        """This run with more parameters and inputs."""
        all_inputs = tuple(dict.fromkeys([*self.inputs, *inputs]))
        return replace(self, parameters={**self.parameters, **parameters}, inputs=all_inputs)


def ranked(runs: Iterable[Run]) -> list[Run]:
    """Stored runs in the order in which the best links are looked for in them."""
    return sorted(runs, key=lambda run: (run.rank, -int(run.id[1:])))


def best_first(runs: Iterable[Run]) -> list[Run]:
    """The runs that a pair's best links may come from. Each verse takes the first that has it."""
    return ranked(
        run
        for run in runs
        if run.corrected or (run.kind in ("alignment", "prediction") and not run.stale)
    )
