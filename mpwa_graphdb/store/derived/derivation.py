"""What the derived graph should hold, worked out from texts and runs wherever those are kept."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache, partial
from typing import Generic, TypeVar

from mpwa_graphdb.parallel import batches
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.edges import edges_of
from mpwa_graphdb.store.editions import list_editions, read_outline
from mpwa_graphdb.store.links import covered_verses, read_links
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.store.segments import read_column, read_segments
from mpwa_graphdb.text.lexemes.wording import Column, Wording
from mpwa_graphdb.values.editions import Edition, Outline, Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import Run, best_first
from mpwa_graphdb.values.texts import AnnotatedVerse, Segment

T = TypeVar("T")

# An edition's forms are grouped by its links with one other edition. A further one is asked only
# if it has this share of the verses that the others lack, as the Hebrew has for a whole Bible.
_MORE_VERSES = 0.1
_PARTNERS_TRIED = 12


class _Recent(Generic[T]):
    """The values last asked for. An `lru_cache` of a method would delay freeing its owner."""

    def __init__(self, most: int) -> None:
        self._most, self._values = most, dict[object, T]()

    def get(self, key: object, make: Callable[[], T]) -> T:
        value = self._values[key] = self._values.pop(key) if key in self._values else make()
        if len(self._values) > self._most:
            del self._values[next(iter(self._values))]
        return value


@dataclass(frozen=True, eq=False)
class LinkedPair:
    """Two editions, and the runs that their best links come from, the best first."""

    source: Edition
    target: Edition
    runs: Sequence[Run]

    def other(self, edition: Edition) -> Edition:
        return self.target if edition == self.source else self.source

    @property
    def is_in_corpus(self) -> bool:
        return any("source" in run.parameters for run in self.runs)

    def for_grouping(self, edition: Edition) -> "LinkedPair":
        """With only the runs that one of the two editions' forms are grouped by.

        New groups mean new counts in all of an edition's pairs. So a prediction moves forms only
        where it says most about them: in a corpus, or against lemmas.
        """
        aligned = [run for run in self.runs if run.kind == "alignment"]
        says_most = self.is_in_corpus or self.other(edition).annotated
        return self if says_most or not aligned else replace(self, runs=aligned)

    def is_against(self, run: Run) -> bool:
        """Whether a run's links lead from the target."""
        return run.editions[0] != self.source.name


@dataclass(eq=False)
class Derivation:
    """Finished editions and runs, and the ways to read them.

    `runs` takes any names, and gives the runs that link all of those editions.
    `segments` and `column`, which gives an annotation by its name, have all of an edition's verses
    in the order of its outline. `links` gives a run's in some of the verses that it has `covered`.
    """

    editions: Sequence[Edition]
    runs: Callable[..., Sequence[Run]]
    outline: Callable[[Edition], Outline]
    segments: Callable[[Edition], Iterable[Segment]]
    column: Callable[[Edition, str], Column]
    covered: Callable[[Run], Sequence[str]]
    links: Callable[[Run, Sequence[str]], Links]
    _pairs: dict[frozenset[str], LinkedPair] = field(default_factory=dict)
    # A source is needed for every pair, and each other edition a few times in a row.
    _wordings: _Recent[Wording] = field(default_factory=lambda: _Recent(4))
    _covered: _Recent[Sequence[str]] = field(default_factory=lambda: _Recent(16))
    _grouped: _Recent[Pair] = field(default_factory=lambda: _Recent(4))
    _learnt: _Recent[Wording] = field(default_factory=lambda: _Recent(1))
    _best: _Recent[list[tuple[Run, Links]]] = field(default_factory=lambda: _Recent(2))

    @classmethod
    def of(cls, store: Store) -> "Derivation":
        outline = lru_cache(maxsize=16)(partial(read_outline, store))

        def column(edition: Edition, name: str) -> Column:
            parts = batches(outline(edition).verses, 4000)
            return [row for verses in parts for row in read_column(store, name, edition, verses)]

        return cls(
            list_editions(store),
            cache(partial(list_runs, store)),
            outline,
            lambda edition: read_segments(store, edition, outline(edition).verses),
            column,
            partial(covered_verses, store),
            lambda run, verses: read_links(store, run, run.editions[0], verses),
        )

    @classmethod
    def of_files(
        cls,
        editions: Sequence[Edition],
        runs: Sequence[Run],
        outline: Callable[[Edition], Outline],
        segments: Callable[[Edition], Iterable[Segment]],
        annotations: Callable[[Edition], Iterable[AnnotatedVerse]],
        links: Callable[[Run], Iterable[Links]],
    ) -> "Derivation":
        """From what can only be read whole, such as an archive."""
        recent = _Recent[Links](2)

        def whole(run: Run) -> Links:
            return recent.get(run.id, lambda: Links.concatenate(links(run)))

        def column(edition: Edition, name: str) -> Column:
            given = {each.verse: each.tokens for each in annotations(edition)}
            own = outline(edition)
            return [
                [getattr(token, name) or "" for token in given.get(verse, ())] or [""] * size
                for verse, size in zip(own.verses, own.sizes, strict=True)
            ]

        of_edition = defaultdict(list)
        for run in runs:
            for name in run.editions:
                of_edition[name].append(run)

        def linking(*names: str) -> list[Run]:
            fewest = min((of_edition[name] for name in names), key=len, default=runs)
            return [run for run in fewest if set(names) <= set(run.editions)]

        return cls(
            *(editions, linking, outline, segments, column),
            lambda run: whole(run).verses,
            lambda run, verses: whole(run).within(verses),
        )

    @cached_property
    def named(self) -> dict[str, Edition]:
        return {edition.name: edition for edition in self.editions}

    def pairs(self, *names: str) -> list[LinkedPair]:
        """The pairs with these editions that have best links. A hub's are only evidence."""
        runs = defaultdict(list)
        for run in best_first(self.runs(*sorted(names))):
            if not run.packed and self.named.keys() >= set(run.editions):
                runs[frozenset(run.editions)].append(run)
        return [self._pairs.setdefault(both, self._oriented(own)) for both, own in runs.items()]

    def linked(self, names: Sequence[str]) -> LinkedPair | None:
        """The pair of these two editions, if it has best links."""
        return next(iter(self.pairs(*names)), None)

    def pair(self, linked: LinkedPair) -> Pair:
        editions = linked.source, linked.target
        outlines = self.outline(linked.source), self.outline(linked.target)
        return self._grouped.get(editions, partial(Pair, editions, outlines))

    def choice(self, linked: LinkedPair) -> dict[str, Run]:
        """The run that each verse's best links come from."""
        common, chosen = set(self.pair(linked).common), dict[str, Run]()
        for run in linked.runs:
            for verse in run.best_among(self._covered.get(run.id, partial(self.covered, run))):
                if verse in common:
                    chosen.setdefault(verse, run)
        return chosen

    def best(self, linked: LinkedPair) -> list[tuple[Run, Links]]:
        """Each run with the best links that it gives, which lead from the source."""
        return self._best.get(linked, partial(self._read_best, linked))

    def from_source(self, linked: LinkedPair, run: Run, verses: Sequence[str]) -> Links:
        """Those of a run's links that have edges, with the source's tokens first."""
        links = self.links(run, verses).of_kind(*edges_of(run))
        return links.swapped() if linked.is_against(run) else links

    def core(self, linked: LinkedPair, first: Edition) -> Links:
        """The pair's best core links, with the tokens of one of its editions first."""
        links = Links.concatenate(links for _, links in self.best(linked)).core()
        return links if first == linked.source else links.swapped()

    def wording(self, edition: Edition) -> Wording:
        """An edition's tokens, with each lemma and each other form as a word of its own."""
        return self._wordings.get(edition, partial(self._read_wording, edition))

    def glossed(self, edition: Edition) -> Wording:
        wording = self.wording(edition)
        return wording.with_glosses(self.column(edition, "gloss")) if edition.annotated else wording

    def learnt(self, edition: Edition) -> Wording:
        """`glossed`, with its forms grouped as its best links suggest."""
        return self._learnt.get(edition, partial(self._learn, edition))

    def is_witness(self, other: Edition, edition: Edition) -> bool:
        """Whether an edition's forms are grouped by its links with this other one."""
        return any(linked.other(edition) == other for linked, _ in self._witnesses(edition))

    def _learn(self, edition: Edition) -> Wording:
        wording, witnesses = self.glossed(edition), []
        for linked, verses in self._witnesses(edition) if wording.lacks_lemmas else ():
            links, alike = self.core(linked, edition), verses - self.pair(linked).groups.keys()
            in_verses = links.select([verse for verse in links.verses if verse in alike])
            witnesses.append((self.wording(linked.other(edition)), in_verses))
        if not witnesses:
            return wording
        from mpwa_graphdb.text.lexemes.learning import with_learnt_groups

        return with_learnt_groups(wording, witnesses)

    def _read_wording(self, edition: Edition) -> Wording:
        forms = [segment.tokens for segment in self.segments(edition)]
        lemmas = self.column(edition, "lemma") if edition.annotated else None
        return Wording.of(self.outline(edition).shared, forms, lemmas)

    def _read_best(self, linked: LinkedPair) -> list[tuple[Run, Links]]:
        chosen, parts = self.choice(linked), []
        for run in linked.runs:
            verses = [verse for verse in self.pair(linked).common if chosen.get(verse) is run]
            if verses:
                parts.append((run, self.from_source(linked, run, verses)))
        return parts

    def _oriented(self, runs: Sequence[Run]) -> LinkedPair:
        """The source is that of a corpus, else the annotated edition, else the best run's first."""
        machine = [run for run in runs if run.kind != "gold"] or runs
        sources = {run.parameters.get("source") for run in runs}
        source, target = sorted(
            map(self.named.__getitem__, machine[0].editions),
            key=lambda edition: (edition.name not in sources, not edition.annotated),
        )
        return LinkedPair(source, target, runs)

    def _witnesses(self, edition: Edition) -> Iterator[tuple[LinkedPair, set[str]]]:
        """Some of an edition's pairs, each with the verses that no better one has.

        Lemmas say more than forms, and a corpus's predictions more than an aligner's links.
        """

        def worth(linked: LinkedPair) -> tuple[bool, bool, int]:
            other = linked.other(edition)
            return not other.annotated, not linked.is_in_corpus, other.rank

        lacking = set(self.outline(edition).shared)
        least = 1.0
        for pair in sorted(self.pairs(edition.name), key=worth)[:_PARTNERS_TRIED]:
            linked = pair.for_grouping(edition)
            if len(lacking) >= least and len(new := lacking & self.choice(linked).keys()) >= least:
                lacking -= new
                least = max(1, _MORE_VERSES * edition.verses)
                yield linked, new
