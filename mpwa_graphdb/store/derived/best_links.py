"""`LINK` and `ATTACHED` between tokens, and `BEST` between the segments that they are in.

A verse's `BEST` edge names the run that its links were made from, so most verses need no closer
look. Within a verse, an edge that the new links agree with is left alone. Which those are is told
from that run's packed links, and only if it is gone from the edges themselves, which is slower.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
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
from mpwa_graphdb.values.groups import Cell, cells_of
from mpwa_graphdb.values.links import Link, Links
from mpwa_graphdb.values.runs import Run

# The positions of the source's token and the target's, and the edge's type: '' if it is reversed.
_Edge = tuple[int, int, str]
_RunLinks = Sequence[tuple[Run, Links]]


class _Difference(NamedTuple):
    """In one verse, the positions whose edges must go, and the links that then lack theirs."""

    surplus: list[tuple[int, int]]
    missing: list[Link]

    @classmethod
    def of(cls, stored: Sequence[_Edge], wanted: Mapping[_Edge, Link]) -> "_Difference":
        counts = Counter(stored)
        surplus = {edge[:2] for edge, count in counts.items() if count > 1 or edge not in wanted}
        missing = (k for edge, k in wanted.items() if edge not in counts or edge[:2] in surplus)
        return cls(list(surplus), list(missing))


class BestLinks:
    """A pair's best links as they are stored, and as they should be."""

    def __init__(self, store: Store, derivation: Derivation, names: Sequence[str]) -> None:
        self._store, self._derivation = store, derivation
        first, second = map(derivation.named.__getitem__, names)
        self._linked = derivation.linked(names) or LinkedPair(first, second, ())
        self._ids = {"source": self._linked.source.id, "target": self._linked.target.id}
        self._pair = derivation.pair(self._linked)
        self.wanted = derivation.choice(self._linked)
        [row] = store.read("derived/read_best_runs", **self._ids)
        # For each verse, the run that the edge between each two of its segments names.
        self._stored: dict[str, list[str]] = {}
        for verse, runs in zip(row["verses"], row["runs"], strict=True):
            self._stored.setdefault(self._pair.containing(verse), []).extend(runs)

    def outdated(self) -> list[str]:
        """The verses whose links were made from another run than they should be."""
        wanted = {verse: self._named(verse, run) for verse, run in self.wanted.items()}
        return [v for v in self._stored | wanted if self._stored.get(v) != wanted.get(v)]

    def bearing_on_words(self, name: str, outdated: Sequence[str]) -> list[str]:
        """Those of these verses whose change may group an edition's forms otherwise."""
        edition = self._derivation.named[name]
        # A pair that has lost verses may have been a witness until now.
        has_lost = not self.wanted.keys() >= set(outdated)
        if not (has_lost or self._derivation.is_witness(self._linked.other(edition), edition)):
            return []
        runs = self._linked.for_grouping(edition).runs
        others = {run.id for run in self._linked.runs if run not in runs}
        idle = {verse for verse, run in self.wanted.items() if run.id in others}
        return [verse for verse in outdated if verse not in idle or verse not in self._stored]

    def wrong(self) -> list[str]:
        """`outdated`, and the verses whose edges are not those of the run that they name."""

        def find(verses: Sequence[str]) -> list[str]:
            found = self._store.transact(partial(self._differences, verses, (), new), write=False)
            return [verse for verse, each in found.items() if each.surplus or each.missing]

        new = self._derivation.best(self._linked)
        with threads(4) as pool:
            found = pool.map(find, batches(self.wanted, BATCH))
            return sorted({*self.outdated(), *(verse for batch in found for verse in batch)})

    def update(self, verses: Sequence[str], thorough: bool = False) -> None:
        """Unless it is `thorough`, this trusts that a verse has the edges that `BEST` says."""
        compared = set(verses) if thorough else self._stored.keys() & set(verses)
        new = self._derivation.best(self._linked) if compared & self.wanted.keys() else []
        old = [] if thorough else list(self._recorded(compared))

        def work(batch: Sequence[str], tx: Transaction) -> None:
            ids = {verse: run.id for verse in batch if (run := self.wanted.get(verse))}
            rows = [[*cell[:3], ids.get(cell.verse)] for cell in self._cells(batch)]
            [before] = tx.run("derived/write_best_runs", rows=rows, **self._ids)
            # A commit whose answer was lost is retried, and must not write twice.
            left = [verse for verse in batch if thorough or verse in before["changed"]]
            found = self._differences([verse for verse in left if verse in compared], old, new, tx)
            if gone := self._surplus(found):
                tx.run("derived/delete_best_links", rows=gone, **self._ids)
            write_edges(tx, list(self._lacking(left, found)))

        def write(batch: Sequence[str]) -> int:
            self._store.transact(partial(work, batch))
            return len(batch)

        with threads(WRITERS) as pool, progress("Linking", len(verses)) as advance:
            for done in pool.map(write, batches(verses, BATCH)):
                advance(done)

    def _recorded(self, verses: Collection[str]) -> Iterator[tuple[Run, Links]]:
        """The links that the edges of these verses were made from, where the run is still there."""
        for run in self._linked.runs:
            if own := [verse for verse in verses if self._stored[verse] == self._named(verse, run)]:
                yield run, self._derivation.from_source(self._linked, run, own)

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
        self, verses: Sequence[str], old: _RunLinks, new: _RunLinks, tx: Transaction
    ) -> dict[str, _Difference]:
        stored = {verse: list(edges) for verse, edges in _edges(old, verses).items()}
        if rows := list(map(list, self._cells(verse for verse in verses if verse not in stored))):
            for row in tx.run("derived/read_best_links", rows=rows, **self._ids):
                stored.setdefault(row["verse"], []).extend(map(tuple, row["edges"]))
        wanted = _edges(new, verses)
        return {v: _Difference.of(stored.get(v, ()), wanted.get(v, {})) for v in verses}

    def _surplus(self, found: Mapping[str, _Difference]) -> list[list[object]]:
        """For each two segments, the positions whose edges must go, counted within them."""
        return [
            [*cell[:3], [(i - cell.i, j - cell.j) for i, j in found[cell.verse].surplus]]
            for cell in self._cells(verse for verse, each in found.items() if each.surplus)
        ]

    def _named(self, verse: str, run: Run) -> list[str]:
        return [run.id] * len(self._pair.members(0, verse)) * len(self._pair.members(1, verse))

    def _cells(self, verses: Iterable[str]) -> list[Cell]:
        first, second = (outline.size for outline in self._pair.outlines)
        common = (verse for verse in verses if verse in first and verse in second)
        return [cell for verse in common for cell in cells_of(self._pair, verse)]

    def _codes(self, run: Run, links: Sequence[Link]) -> list[int]:
        if self._linked.is_against(run):
            return [code_of(link.second, link.first, link.kind) for link in links]
        return [code_of(*link[:3]) for link in links]


def _edges(runs: _RunLinks, verses: Sequence[str]) -> dict[str, dict[_Edge, Link]]:
    """For those of the verses that these runs cover, each link by the edge that it becomes."""
    found = {}
    for run, links in runs:
        types: dict[int, str] = {kind: edge.type for kind, edge in best_edges_of(run).items()}
        for verse, own in links.within(verses).items():
            found[verse] = {(link.first, link.second, types[link.kind]): link for link in own}
    return found
