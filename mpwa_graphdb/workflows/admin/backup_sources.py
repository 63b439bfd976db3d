"""What a backup or a restore reads: a store, an archive, or a part of either."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Any, Protocol

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.store import editions, runs, segments
from mpwa_graphdb.store.concept_copies import dump_concepts
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.links import counted, covered_verses, read_links
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.runs import KINDS, Run
from mpwa_graphdb.values.texts import AnnotatedVerse, Segment
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, in_books, split_names

# A concept's properties, and its members: an edition's name, its own verse id, a position, more.
Concept = tuple[dict[str, Any], list[Any]]


class Holdings(Protocol):
    """Finished editions and runs, whose contents are read as they are asked for."""

    editions: list[Edition]
    runs: list[Run]

    def outline(self, edition: Edition, /) -> Outline: ...
    def segments(self, edition: Edition) -> Iterable[Segment]: ...
    def annotations(self, edition: Edition) -> Iterable[AnnotatedVerse]: ...
    def links(self, run: Run) -> Iterable[Links]: ...
    def earlier(self, run: Run) -> Iterable[tuple[str, str]]: ...
    def model(self, run: Run) -> str: ...
    def concepts(self, run: Run) -> Iterable[Concept]: ...


class Stored:
    """A store's `Holdings`. With `books`, it spares itself reading the other books' verses."""

    def __init__(self, store: Store, books: str | None = None) -> None:
        self._store, self._wanted = store, in_books(books)
        self.editions, self.runs = editions.list_editions(store), runs.list_runs(store)
        self._outline = lru_cache(maxsize=16)(partial(editions.read_outline, store))

    def outline(self, edition: Edition) -> Outline:
        return self._outline(edition)

    def segments(self, edition: Edition) -> Iterator[Segment]:
        return segments.read_segments(self._store, edition, self._own(edition))

    def annotations(self, edition: Edition) -> Iterator[AnnotatedVerse]:
        return segments.read_annotations(self._store, edition, self._own(edition))

    def links(self, run: Run) -> Iterator[Links]:
        covered = covered_verses(self._store, run)
        for verses in batches(sorted(filter(self._wanted, covered)), 4000):
            yield read_links(self._store, run, run.editions[0], verses)

    def earlier(self, run: Run) -> list[tuple[str, str]]:
        rows = self._store.read("store/dump_earlier_gold", run=run.id)
        return [(row["verse"], row["earlier"]) for row in rows]

    def model(self, run: Run) -> str:
        return runs.read_model(self._store, run)

    def concepts(self, run: Run) -> Iterator[Concept]:
        return dump_concepts(self._store, run)

    def _own(self, edition: Edition) -> list[str]:
        return [own for own, v in self.outline(edition).to_shared.items() if self._wanted(v)]


class Selection:
    """Some books and editions of `Holdings`, with the runs among them, all counted anew."""

    def __init__(
        self, whole: Holdings, books: str | None, names: str | Sequence[str] | None
    ) -> None:
        self._whole, self._wanted = whole, in_books(books)
        self._outline = cache(self._cut_outline)
        chosen = whole.editions
        if names is not None:
            catalogue = Catalogue(whole.editions, whole.outline, lambda *_: ())
            named = {catalogue.edition(name).name for name in split_names(names)}
            chosen = [edition for edition in chosen if edition.name in named]
        self._originals = {edition.name: edition for edition in chosen}
        self.editions = [self._cut(e) for e in chosen if self.outline(e).verses]
        if not self.editions:
            raise MpwaError("None of the chosen editions has a verse in the chosen books.")
        self._names = {edition.name for edition in self.editions}
        self.runs = [cut for run in whole.runs if (cut := self._cut_run(run))]

    def outline(self, edition: Edition) -> Outline:
        return self._outline(edition.name)

    def segments(self, edition: Edition) -> Iterator[Segment]:
        kept = self.outline(edition).to_shared
        return (each for each in self._whole.segments(edition) if each.verse in kept)

    def annotations(self, edition: Edition) -> Iterator[AnnotatedVerse]:
        kept = self.outline(edition).to_shared
        return (each for each in self._whole.annotations(edition) if each.verse in kept)

    def links(self, run: Run) -> Iterator[Links]:
        return (part.within(filter(self._wanted, part.verses)) for part in self._whole.links(run))

    def earlier(self, run: Run) -> list[tuple[str, str]]:
        return [row for row in self._whole.earlier(run) if self._wanted(row[0])]

    def model(self, run: Run) -> str:
        return self._whole.model(run)

    def concepts(self, run: Run) -> Iterator[Concept]:
        for properties, members in self._whole.concepts(run):
            kept = [member for member in members if member[0] in self._names]
            if len(kept) > 1 and self._wanted(properties["verse"]):
                yield properties | {"size": len(kept)}, kept

    def _cut_outline(self, name: str) -> Outline:
        whole = self._whole.outline(self._originals[name])
        part = whole.within(set(filter(self._wanted, whole.shared)))
        return replace(part, versification=whole.versification, vrs=whole.vrs, forced=whole.forced)

    def _cut(self, edition: Edition) -> Edition:
        outline = self.outline(edition)
        if len(outline.verses) == edition.verses:
            return edition
        # Another fingerprint, or loading the whole file later would find nothing to do.
        part = hashlib.sha256(" ".join((edition.fingerprint, *outline.verses)).encode()).hexdigest()
        size = len(outline.verses)
        return replace(edition, verses=size, tokens=sum(outline.sizes), fingerprint=part)

    def _cut_run(self, run: Run) -> Run | None:
        if run.kind == "concepts":
            found = list(self.concepts(run))
            cut = replace(
                run,
                editions=tuple(name for name in run.editions if name in self._names),
                verses=len({properties["verse"] for properties, _ in found}),
                links=sum(len(members) for _, members in found),
            )
            return cut if found else None
        if not self._names.issuperset(run.editions):
            return None
        if run.kind not in KINDS:
            return run
        corrected, changed = (tuple(filter(self._wanted, v)) for v in (run.corrected, run.changed))
        cut = replace(run, verses=0, links=0, corrected=corrected, changed=changed)
        for links in self.links(run):
            cut = counted(cut, links)
        return cut if cut.verses else None
