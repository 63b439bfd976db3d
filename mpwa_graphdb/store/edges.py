"""Which edge between two tokens each kind of packed link becomes.

The live writer, the bulk import and `check` all follow these tables.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from mpwa_graphdb.store.connection import Transaction
from mpwa_graphdb.values.links import ADDED_KINDS, ATTACHED_KINDS, Kind
from mpwa_graphdb.values.runs import KINDS, Run


class Edge(NamedTuple):
    """`weight` names the property that holds the link's own weight, if the edge has one."""

    type: str
    properties: Mapping[str, Any] = {}
    weight: str | None = None


Edges = Mapping[Kind, Edge]


class Wanted(NamedTuple):
    """Edges to make from a run's packed links: for each shared verse, all or only some codes."""

    run: Run
    edges: Edges
    verses: Mapping[str, Sequence[int] | None]
    reversed: bool = False

    @classmethod
    def of(cls, run: Run, verses: Sequence[str]) -> "Wanted":
        """The run's own edges in these verses."""
        return cls(run, edges_of(run), dict.fromkeys(verses))


def edges_of(run: Run) -> Edges:
    """The edges that keep a run's provenance. Of an aligner's links, only the precise get one."""
    if run.kind == "alignment":
        return {Kind.BOTH: Edge("ALIGNED", {"run": run.id}, "weight")}
    if run.kind == "gold":
        return {k: Edge("GOLD", {"sure": k == Kind.SURE, "run": run.id}) for k in KINDS["gold"]}
    made = {"method": run.method, "run": run.id}
    return {
        k: Edge(
            "PREDICTED",
            {"added": k in ADDED_KINDS, "core": k not in ATTACHED_KINDS} | made,
            "score",
        )
        for k in KINDS["prediction"]
    }


def best_edges_of(run: Run) -> Edges:
    """The edges that a run's links have besides, where they are the best."""
    return {kind: Edge("ATTACHED" if kind in ATTACHED_KINDS else "LINK") for kind in edges_of(run)}


def write_edges(tx: Transaction, wanted: Sequence[Wanted]) -> None:
    parts = [
        {
            "run": each.run.id,
            "edges": [
                edge._asdict() if (edge := each.edges.get(k)) else None for k in sorted(Kind)
            ],
            "rows": list(each.verses.items()),
            "reversed": each.reversed,
        }
        for each in wanted
    ]
    if parts:
        tx.run("store/write_edges", parts=parts)
