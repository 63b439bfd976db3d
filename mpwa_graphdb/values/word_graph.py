"""The words and languages of a store, without its tokens."""

from dataclasses import dataclass, field
from typing import Any

Properties = dict[str, Any]


@dataclass(frozen=True)
class WordGraph:
    """`nodes` has a label and properties by id, and `edges` two ids, a type and properties."""

    nodes: dict[str, tuple[str, Properties]] = field(default_factory=dict, repr=False)
    edges: list[tuple[str, str, str, Properties]] = field(default_factory=list, repr=False)

    def __str__(self) -> str:
        return f"{len(self.nodes):,} nodes and {len(self.edges):,} relationships"
