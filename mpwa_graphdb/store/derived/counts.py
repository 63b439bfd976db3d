"""`RENDERED_AS` edges, which count the `LINK` edges between the tokens of two words."""

from collections.abc import Sequence
from typing import Any

from mpwa_graphdb.parallel import batches
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.derived.derivation import Derivation
from mpwa_graphdb.store.derived.words import read_nodes
from mpwa_graphdb.text.lexemes.renderings import WordPair, count_renderings

BATCH = 10_000


def values_of(rendering: WordPair) -> list[Any]:
    """An edge's properties, in the order in which the statements and the bulk import have them."""
    _, _, links, forward, reverse = rendering
    return [
        links,
        forward.share,
        [forward.occurrences, reverse.occurrences],
        reverse.share,
        [forward.linked, reverse.linked],
        forward.phrase,
        reverse.phrase,
    ]


class Counts:
    """How a pair's stored edges differ from the counts of its best links."""

    def __init__(self, store: Store, derivation: Derivation, names: Sequence[str]) -> None:
        self._store = store
        linked = derivation.linked(names)
        source, target = (linked.source.name, linked.target.name) if linked else names
        self._missing: dict[tuple[str, str], list[Any]] = {}
        if linked:
            nodes = [read_nodes(store, name) for name in (source, target)]
            first, second = (
                derivation.wording(edition).grouped_as(node.lexeme for node in own)
                for edition, own in zip((linked.source, linked.target), nodes, strict=True)
            )
            xs, ys = ({node.lexeme.form: node.id for node in own} for own in nodes)
            links = derivation.core(linked, linked.source)
            found = count_renderings(derivation.pair(linked), first, second, links)
            self._missing = {(xs[each.source], ys[each.target]): values_of(each) for each in found}
        self._surplus: list[str] = []
        [stored] = store.read("derived/read_renderings", source=source, target=target)
        for id, start, end, *values in stored["edges"]:
            if self._missing.get((start, end)) == values:
                del self._missing[start, end]
            else:
                self._surplus.append(id)

    def wrong(self) -> int:
        """How many edges are surplus or missing. One with other counts is both."""
        return len(self._surplus) + len(self._missing)

    def update(self) -> None:
        for ids in batches(self._surplus, BATCH):
            self._store.write("derived/delete_edges", ids=ids)
        rows = ([*ends, *values] for ends, values in self._missing.items())
        for batch in batches(rows, BATCH):
            self._store.write("derived/write_renderings", rows=batch)
