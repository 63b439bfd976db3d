"""The stored alignments around a pair, read as graphs a batch of verses at a time."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, combinations

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.aligners.eflomal import MAX_LENGTH
from mpwa_graphdb.errors import MpwaError, some
from mpwa_graphdb.predictors.network.similarity import BRIDGES, similarities
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.corpora import list_corpora
from mpwa_graphdb.store.links import read_many
from mpwa_graphdb.store.runs import aligned_with_both
from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.embeddings import Embedding
from mpwa_graphdb.values.graphs import Graphs
from mpwa_graphdb.values.groups import partly_linked
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.aligners import Eflomal, Thot
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, evenly, named, no_bridges
from mpwa_graphdb.workflows.shared.encoders import ChosenEncoder
from mpwa_graphdb.workflows.shared.regrouping import Members, Regrouping, members_in
from mpwa_graphdb.workflows.shared.results import alignments, key

# Memory grows with the pairs of tokens. 500 verses of a Bible have about half a million.
_CELLS_A_BATCH, _CELLS_A_SAMPLE = 1_500_000, 6_000_000
# An encoder's vectors are large.
_ENCODED_VERSES = 128


# Two editions, numbered as in `Graphs`: the pair, and then the bridges.
Ends = tuple[int, int]


@dataclass(frozen=True)
class Evidence:
    """`runs` has the alignments among the editions, and `links` their links, or else their store.

    In a corpus with hubs, the pair itself may have no alignment, and its `recurring` editions are
    those that other pairs need too. With an `encoder`, the graphs have its similarities.
    """

    catalogue: Catalogue
    pair: Pair
    bridges: Sequence[Edition]
    runs: Mapping[Ends, Run]
    links: Mapping[Ends, Links] | Store
    has_named_bridges: bool = False
    recurring: Collection[Edition] = ()
    encoder: ChosenEncoder | None = None

    @classmethod
    def of(
        cls,
        store: Store,
        catalogue: Catalogue,
        pair: Pair,
        bridges: str | Sequence[str] = "all",
        between_bridges: bool = False,
        needs_bridges: bool = True,
    ) -> "Evidence":
        """Of `all` bridges, those aligned with both editions; named ones must be."""
        has_hubs, advice = bool(list_corpora(store)), f"Run: mpwa-db align --pair {pair}"
        aligned_names = aligned_with_both(store, pair.names)
        ready = [edition for edition in catalogue.editions if edition.name in aligned_names]
        aligned = alignments(store, [*pair.editions, *ready])
        if key(pair.editions) not in aligned and not has_hubs:
            raise MpwaError(f"{pair} is not aligned yet. {advice}")
        may_be_alone = not (needs_bridges or ready) and bridges == "all"
        if may_be_alone and key(pair.editions) in aligned and not catalogue.bridges(pair):
            log.info(
                "%s has no bridges. Any further translation would make its links better.", pair
            )
            return cls(catalogue, pair, [], _numbered(pair.editions, aligned, False), store)
        # Most editions of a corpus are no bridges by design, and are not worth a word.
        if bridges != "all" or not has_hubs:
            wanted = require_bridges(catalogue, pair, bridges)
            ready = [edition for edition in wanted if edition in ready]
            if ready and (missing := [each.name for each in wanted if each not in ready]):
                names = some(missing, 5)
                if bridges != "all":
                    raise MpwaError(f"Not aligned with both editions of {pair}: {names}. {advice}")
                log.info("Not used as bridges, since they are not aligned with both: %s.", names)
        if not ready:
            raise MpwaError(f"No bridge is aligned with both editions of {pair}. {advice}")
        runs = _numbered([*pair.editions, *ready], aligned, between_bridges)
        return cls(catalogue, pair, ready, runs, store, has_named_bridges=bridges != "all")

    @classmethod
    def in_memory(
        cls,
        catalogue: Catalogue,
        pair: Pair,
        bridges: Sequence[Edition],
        aligned: Mapping[frozenset[str], Run],
        read: Callable[[Edition, Edition], Links],
        between_bridges: bool = False,
    ) -> "Evidence":
        """From those of the runs `aligned` that join the editions, whose links `read` gives."""
        editions = [*pair.editions, *bridges]
        runs = _numbered(editions, aligned, between_bridges)
        links = {(a, b): read(editions[a], editions[b]) for a, b in runs}
        return cls(catalogue, pair, bridges, runs, links)

    def with_bridge_links(self, aligned: Mapping[frozenset[str], Run]) -> "Evidence":
        """Stored evidence, with these alignments between its bridges too."""
        editions = [*self.pair.editions, *self.bridges]
        return replace(self, runs={**self.runs, **_numbered(editions, aligned, True)})

    def reached(self, verses: Sequence[str]) -> Sequence[str]:
        """Those of the verses for which there is any evidence."""
        if (0, 1) in self.runs:
            return verses
        columns, sizes = self._sizes
        is_bridged = np.count_nonzero(sizes[2:], axis=0)
        return [verse for verse in verses if is_bridged[columns[verse]]]

    def stored_verses(self, verses: Sequence[str]) -> list[str]:
        """The ids under which the alignments have their links in these verses."""
        needed = (regrouping.needed(verses) for regrouping in self._regroupings.values())
        return list(dict.fromkeys(chain(verses, *needed)))

    def comparable(self, gold: Links) -> Links:
        """Without the verses that are too long to predict, or have gold for only a part."""
        spans = set(partly_linked(self.pair, gold))
        if len(spans) == len(gold.verses):
            raise MpwaError(
                "Every verse of this gold is only a part of a span, so none can be used."
            )
        if spans:
            log.info("Left out %d gold verse(s) that hold only a part of a span.", len(spans))
        return gold.select(self.predictable([v for v in gold.verses if v not in spans]))

    @property
    def names(self) -> tuple[str, ...]:
        return *self.pair.names, *(bridge.name for bridge in self.bridges)

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(run.id for run in self.runs.values())

    @property
    def parameters(self) -> Mapping[str, str]:
        """What a run records of it beside its `inputs`."""
        return self.encoder.parameters if self.encoder else {}

    @property
    def learnt_from(self) -> float:
        """The verses from which the aligner learnt the words. Other links do not depend on that."""
        is_learnt = all(run.method in (Eflomal.name, Thot.name) for run in self.runs.values())
        return len(self.pair.verses) if is_learnt else math.inf

    def direct(self, verses: Sequence[str]) -> Links:
        """What the aligner found between the pair's own editions, which may be nothing."""
        return self._read([(0, 1)], verses)[0, 1]

    def graphs(self, verses: Sequence[str]) -> Graphs:
        names, pair, links = self.names, self.pair, self._read([(0, 1), *self.runs], verses)
        first, second = (
            [list(map(fold, tokens)) for tokens in self.catalogue.tokens(edition, verses, pair)]
            for edition in self.pair.editions
        )
        columns, sizes = self._sizes
        chosen = np.ascontiguousarray(sizes[:, [columns[verse] for verse in verses]])
        tags = [self.catalogue.tags(edition, verses, pair) for edition in self.pair.editions]
        return Graphs(
            tuple(verses),
            names,
            chosen,
            links,
            (first, second),
            (tags[0], tags[1]),
            self.learnt_from,
            similarities(self._embeddings(self.encoder, verses)) if self.encoder else None,
        )

    def sample(self, size: int) -> Graphs:
        """Evenly spaced verses of the whole pair, whichever verses are being predicted."""
        verses = evenly(self._short(self.pair.verses), min(size, 10 * self.batch_size()))
        cells = sum(map(self._cells, verses))
        if cells > _CELLS_A_SAMPLE:
            verses = evenly(verses, max(1, len(verses) * _CELLS_A_SAMPLE // cells))
        return replace(self, encoder=None).graphs(verses)

    def batch_size(self, most: int = 500) -> int:
        """Fewer verses at a time in a larger graph, so that memory stays flat."""
        return max(1, min(most, 40_000 // len(self.runs)))

    def batches(self, verses: Sequence[str], most: int = 500) -> Iterator[list[str]]:
        """The verses, a few at a time: fewer where they are long, and none that is too long."""
        size = self.batch_size(min(most, _ENCODED_VERSES) if self.encoder else most)
        batch, cells = list[str](), 0
        for verse in self.predictable(verses):
            if batch and (len(batch) == size or cells + self._cells(verse) > _CELLS_A_BATCH):
                yield batch
                batch, cells = [], 0
            batch.append(verse)
            cells += self._cells(verse)
        if batch:
            yield batch

    def predictable(self, verses: Sequence[str]) -> list[str]:
        """Without the verses that are past the limit of length, which are reported."""
        short = self._short(verses)
        if len(short) < len(verses):
            kept = set(short)
            long = [named(self.pair, verse) for verse in verses if verse not in kept]
            problem = (
                f"{len(long):,} verse(s) of {self.pair} have over {MAX_LENGTH:,} tokens, and are "
                f"left without links: {some(long, 10)}. Split them into sentences."
            )
            if not short:
                raise MpwaError(problem)
            log.warning("%s", problem)
        return short

    def _embeddings(self, encoder: ChosenEncoder, verses: Sequence[str]) -> list[list[Embedding]]:
        """Each verse's: the pair's, and those of the first few bridges that divide it alike."""

        def embedded(edition: Edition, ids: Sequence[str], pair: Pair | None) -> list[Embedding]:
            segments = list(self.catalogue.tokens(edition, ids, pair))
            return encoder.embed(segments, keep=edition in self.recurring)

        sides = (embedded(edition, verses, self.pair) for edition in self.pair.editions)
        found = {verse: own for verse, *own in zip(verses, *sides, strict=True)}
        for bridge, irregular in zip(self.bridges, self._members[2:], strict=True):
            wanting = [v for v in verses if len(found[v]) < 2 + BRIDGES]
            if not wanting:
                break
            sizes = self.catalogue.outline(bridge).size
            ids = [v for v in wanting if 0 < sizes.get(v, 0) <= MAX_LENGTH and v not in irregular]
            for verse, embedding in zip(ids, embedded(bridge, ids, None), strict=True):
                found[verse].append(embedding)
        return list(found.values())

    def _short(self, verses: Sequence[str]) -> list[str]:
        return [verse for verse in verses if max(self.pair.sizes(verse)) <= MAX_LENGTH]

    def _cells(self, verse: str) -> int:
        return math.prod(self.pair.sizes(verse))

    def _read(self, pairs: Sequence[Ends], verses: Sequence[str]) -> dict[Ends, Links]:
        known, aligned = self.links, [at for at in pairs if at in self.runs]
        if isinstance(known, Store):
            wanted = [(self.runs[at], self.names[at[0]]) for at in aligned]
            found = read_many(known, wanted, self.stored_verses(verses), self._sorted)
            known = dict(zip(aligned, found, strict=True))
        cut = {at: self._regroupings[at].applied(known[at], verses) for at in aligned}
        return {at: cut.get(at, Links.from_dict({})).select(verses) for at in pairs}

    @cached_property
    def _members(self) -> list[Members]:
        pair = self.pair
        own = ({verse: pair.members(side, verse) for verse in pair.groups} for side in (0, 1))
        return [*own, *(members_in(pair, self.catalogue.outline(each)) for each in self.bridges)]

    @cached_property
    def _regroupings(self) -> dict[Ends, Regrouping]:
        each, members = [*self.pair.editions, *self.bridges], self._members
        return {
            (a, b): Regrouping(self.catalogue.pair_of(each[a], each[b]), (members[a], members[b]))
            for a, b in self.runs
        }

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(self.pair.verses)

    @cached_property
    def _sizes(self) -> tuple[dict[str, int], NDArray[np.int32]]:
        verses = self.pair.verses
        sizes = np.zeros((len(self.names), len(verses)), np.int32)
        editions = *self.pair.editions, *self.bridges
        for row, edition, members in zip(sizes, editions, self._members, strict=True):
            outline = self.catalogue.outline(edition)
            size = outline.size | {
                verse: len(outline.window(own)) for verse, own in members.items()
            }
            row[:] = [size.get(verse, 0) for verse in verses]
        return {verse: column for column, verse in enumerate(verses)}, sizes


def require_bridges(catalogue: Catalogue, pair: Pair, names: str | Sequence[str]) -> list[Edition]:
    if bridges := catalogue.bridges(pair, names):
        return bridges
    raise no_bridges(pair)


def _numbered(
    editions: Sequence[Edition], aligned: Mapping[frozenset[str], Run], between_bridges: bool
) -> dict[Ends, Run]:
    return {
        (a, b): run
        for a, b in combinations(range(len(editions)), 2)
        if (a < 2 or between_bridges) and (run := aligned.get(key((editions[a], editions[b]))))
    }
