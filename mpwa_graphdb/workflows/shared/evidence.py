"""The stored alignments around a pair, read as graphs a batch of verses at a time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import MpwaError, some
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import read_many
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly
from mpwa_graphdb.workflows.shared.results import alignments, key


@dataclass(frozen=True)
class Evidence:
    """`runs` has the alignments among the editions, numbered as in `Graphs`."""

    store: Store
    catalogue: Catalogue
    pair: Pair
    bridges: Sequence[Edition]
    runs: Mapping[tuple[int, int], Run]
    has_named_bridges: bool = False

    @classmethod
    def of(
        cls,
        store: Store,
        catalogue: Catalogue,
        pair: Pair,
        bridges: str | Sequence[str] = "all",
        between_bridges: bool = False,
    ) -> "Evidence":
        """Of `all` bridges, those aligned with both editions; named ones must be."""
        aligned = alignments(store)
        advice = f"Run: mpwa-db align --pair {pair}"
        if key(pair.editions) not in aligned:
            raise MpwaError(f"{pair} is not aligned yet. {advice}")
        wanted = require_bridges(catalogue, pair, bridges)
        ready = [b for b in wanted if all(key((b, side)) in aligned for side in pair.editions)]
        if not ready:
            raise MpwaError(f"No bridge is aligned with both editions of {pair}. {advice}")
        if missing := [bridge.name for bridge in wanted if bridge not in ready]:
            names = some(missing, 5)
            if bridges != "all":
                raise MpwaError(f"Not aligned with both editions of {pair}: {names}. {advice}")
            log.info("Not used as bridges, since they are not aligned with both: %s.", names)
        editions = [*pair.editions, *ready]
        runs = {
            (a, b): run
            for a, b in combinations(range(len(editions)), 2)
            if (a < 2 or between_bridges) and (run := aligned.get(key((editions[a], editions[b]))))
        }
        return cls(store, catalogue, pair, ready, runs, bridges != "all")

    @property
    def names(self) -> tuple[str, ...]:
        return *self.pair.names, *(bridge.name for bridge in self.bridges)

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(run.id for run in self.runs.values())

    def direct(self, verses: Sequence[str]) -> Links:
        """What the aligner found between the pair's own editions."""
        wanted = self.runs[0, 1], self.pair.names[0]
        return read_many(self.store, [wanted], verses, self._sorted)[0].select(verses)

    def graphs(
        self, verses: Sequence[str], links: Mapping[tuple[int, int], Links] | None = None
    ) -> Graphs:
        """The graphs of these verses, from the stored alignments or else from `links`."""
        names = self.names
        if links is None:
            wanted = [(run, names[a]) for (a, _), run in self.runs.items()]
            found = read_many(self.store, wanted, verses, self._sorted)
            links = dict(zip(self.runs, found, strict=True))
        links = {at: links[at].select(verses) for at in self.runs}
        first, second = (
            [list(map(fold, tokens)) for tokens in self.catalogue.tokens(edition, verses)]
            for edition in self.pair.editions
        )
        columns, sizes = self._sizes
        chosen = np.ascontiguousarray(sizes[:, [columns[verse] for verse in verses]])
        tags = [self.catalogue.tags(edition, verses) for edition in self.pair.editions]
        return Graphs(tuple(verses), names, chosen, links, (first, second), (tags[0], tags[1]))

    def sample(self, size: int) -> Graphs:
        """Evenly spaced verses of the whole pair, whichever verses are being predicted."""
        return self.graphs(evenly(self.pair.verses, min(size, 10 * self.batch_size())))

    def batch_size(self, most: int = 500) -> int:
        """Fewer verses at a time in a larger graph, so that memory stays flat."""
        return max(1, min(most, 40_000 // len(self.runs)))

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(self.pair.verses)

    @cached_property
    def _sizes(self) -> tuple[dict[str, int], NDArray[np.int32]]:
        verses = self.pair.verses
        sizes = np.zeros((len(self.names), len(verses)), np.int32)
        for row, edition in zip(sizes, (*self.pair.editions, *self.bridges), strict=True):
            size = self.catalogue.outline(edition).size
            row[:] = [size.get(verse, 0) for verse in verses]
        return {verse: column for column, verse in enumerate(verses)}, sizes


def require_bridges(catalogue: Catalogue, pair: Pair, names: str | Sequence[str]) -> list[Edition]:
    if bridges := catalogue.bridges(pair, names):
        return bridges
    raise MpwaError(
        f"{pair} has no bridges: predicting needs a third edition with the same verses. "
        "Add one with mpwa-db load or mpwa-db translate."
    )
