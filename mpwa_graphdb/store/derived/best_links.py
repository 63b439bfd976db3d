"""`LINK` and `ATTACHED` between tokens, and `BEST` between the segments that they are in.

A verse's `BEST` edge names the run that its links were made from, so most verses need no closer
look. Within a verse, an edge that the new links agree with is left alone.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from mpwa_graphdb.parallel import batches, threads
from mpwa_graphdb.progress import progress
from mpwa_graphdb.store.connection import Store, Transaction
from mpwa_graphdb.store.derived.derivation import Derivation, LinkedPair
from mpwa_graphdb.store.edges import Wanted, best_edges_of, write_edges
from mpwa_graphdb.store.links import BATCH
from mpwa_graphdb.store.packing import code_of
from mpwa_graphdb.store.segments import WRITERS
from mpwa_graphdb.values.links import Link, Links
from mpwa_graphdb.values.runs import Run


class _Difference(NamedTuple):
    """In one verse, the ids of the edges that must go, and the links that lack theirs."""

    surplus: list[str]
    missing: list[Link]


class BestLinks:
    """A pair's best links as they are stored, and as they should be."""

    def __init__(self, store: Store, derivation: Derivation, names: Sequence[str]) -> None:
        self._store, self._derivation = store, derivation
        first, second = map(derivation.named.__getitem__, names)
        self._linked = derivation.linked(names) or LinkedPair(first, second, ())
        self._ids = {"source": self._linked.source.id, "target": self._linked.target.id}
        self._own = [outline.to_own for outline in derivation.pair(self._linked).outlines]
        self.wanted = derivation.choice(self._linked)
        [row] = store.read("derived/read_best_runs", **self._ids)
        self._stored: dict[str, list[str]] = dict(zip(row["verses"], row["runs"], strict=True))

    def outdated(self) -> list[str]:
        """The verses whose links were made from another run than they should be."""
        wanted = {verse: [run.id] for verse, run in self.wanted.items()}
        return [v for v in self._stored | wanted if self._stored.get(v) != wanted.get(v)]

    def bearing_on_words(self, name: str, outdated: Sequence[str]) -> list[str]:
        """Those of these verses whose change may group an edition's forms otherwise."""
        runs = self._linked.for_grouping(self._derivation.named[name]).runs
        others = {run.id for run in self._linked.runs if run not in runs}
        idle = {verse for verse, run in self.wanted.items() if run.id in others}
        return [verse for verse in outdated if verse not in idle or verse not in self._stored]

    def wrong(self) -> list[str]:
        """`outdated`, and the verses whose edges are not those of the run that they name."""

        def find(verses: Sequence[str]) -> list[str]:
            found = self._store.transact(partial(self._differences, verses, links), write=False)
            return [verse for verse, each in found.items() if each.surplus or each.missing]

        links = self._links() if self.wanted else {}
        with threads(4) as pool:
            found = pool.map(find, batches(self.wanted, BATCH))
            return sorted({*self.outdated(), *(verse for batch in found for verse in batch)})

    def update(self, verses: Sequence[str], thorough: bool = False) -> None:
        """Unless it is `thorough`, this trusts that a verse without `BEST` has no edges either."""
        compared = set(verses) if thorough else self._stored.keys() & set(verses)
        links = self._links() if compared & self.wanted.keys() else {}

        def write(batch: Sequence[str]) -> int:
            old = [verse for verse in batch if verse in compared]
            self._store.transact(partial(self._write, batch, old, links))
            return len(batch)

        with threads(WRITERS) as pool, progress("Linking", len(verses)) as advance:
            for done in pool.map(write, batches(verses, BATCH)):
                advance(done)

    def _links(self) -> dict[str, Links]:
        return {run.id: links for run, links in self._derivation.best(self._linked)}

    def _write(
        self, verses: Sequence[str], old: Sequence[str], links: Mapping[str, Links], tx: Transaction
    ) -> None:
        rows = [[*self._row(v), self.wanted[v].id if v in self.wanted else None] for v in verses]
        [had] = tx.run("derived/write_best_runs", rows=rows, **self._ids)
        # A commit whose answer was lost is retried, and must not write twice.
        if not self._stored.keys() >= set(had["verses"]):
            return
        found = self._differences(old, links, tx) if old else {}
        if surplus := [id for each in found.values() for id in each.surplus]:
            tx.run("derived/delete_edges", ids=surplus)
        write_edges(tx, list(self._lacking(verses, found)))

    def _lacking(self, verses: Sequence[str], found: Mapping[str, _Difference]) -> Iterator[Wanted]:
        """Each run's edges that these verses lack: all, unless a difference has been `found`."""
        for run in self._linked.runs:
            codes = {
                verse: self._codes(run, found[verse].missing) if verse in found else None
                for verse in verses
                if self.wanted.get(verse) is run and (verse not in found or found[verse].missing)
            }
            if codes:
                yield Wanted(run, best_edges_of(run), codes, self._linked.is_against(run))

    def _differences(
        self, verses: Sequence[str], links: Mapping[str, Links], tx: Transaction
    ) -> dict[str, _Difference]:
        wanted: dict[str, dict[tuple[int, int, str], Link]] = {verse: {} for verse in verses}
        for run in self._linked.runs:
            types: dict[int, str] = {kind: edge.type for kind, edge in best_edges_of(run).items()}
            for verse, own in links[run.id].within(verses).items() if run.id in links else ():
                wanted[verse] = {(k.first, k.second, types[k.kind]): k for k in own}
        surplus: dict[str, list[str]] = defaultdict(list)
        rows = list(map(self._row, verses))
        for row in tx.run("derived/read_best_links", rows=rows, **self._ids):
            for id, is_forward, *edge in row["edges"]:
                if not (is_forward and wanted[row["verse"]].pop(tuple(edge), None)):
                    surplus[row["verse"]].append(id)
        return {verse: _Difference(surplus[verse], [*wanted[verse].values()]) for verse in verses}

    def _row(self, verse: str) -> list[str | None]:
        return [verse, *(own.get(verse) for own in self._own)]

    def _codes(self, run: Run, links: Sequence[Link]) -> list[int]:
        if self._linked.is_against(run):
            return [code_of(link.second, link.first, link.kind) for link in links]
        return [code_of(*link[:3]) for link in links]
