"""Drafts that have been read and checked, and wait on disk so that memory stays flat."""

import pickle
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import IO, NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.bundles import Bundle, without_book
from mpwa_graphdb.formats.texts.source import RawEdition, RawVerse
from mpwa_graphdb.text.references import is_bible_id


class Shelved(NamedTuple):
    """A draft without its verses, which lie at `places`. `last` is the id of the last, if any."""

    draft: RawEdition
    places: tuple[int, ...]
    last: str | None


class Reading(NamedTuple):
    """A bundle's editions. `book` is set where they hold one book of the Bible and no other."""

    bundle: Bundle
    editions: list[Shelved]
    book: int | None


@dataclass
class Shelf:
    """Without a `spool`, as for a single file, the verses stay in their drafts."""

    spool: IO[bytes] | None

    def put(self, bundle: Bundle, drafts: list[RawEdition], books: set[int]) -> Reading:
        return Reading(
            bundle, list(map(self._put, drafts)), min(books) if len(books) == 1 else None
        )

    def take(self, edition: Shelved) -> RawEdition:
        """The edition with its verses, which can be taken once."""
        verses, edition.draft.verses = edition.draft.verses, []
        for place in edition.places:
            assert self.spool
            self.spool.seek(place)
            verses += map(RawVerse._make, zip(*pickle.load(self.spool), strict=True))
        return replace(edition.draft, verses=verses)

    def _put(self, draft: RawEdition) -> Shelved:
        last = draft.verses[-1].id if draft.verses else None
        if self.spool is None:
            return Shelved(draft, (), last)
        place = self.spool.seek(0, 2)
        # Columns are many times quicker to save than named tuples.
        pickle.dump(list(zip(*draft.verses, strict=True)), self.spool)
        return Shelved(replace(draft, verses=[]), (place,), last)


def books_of(drafts: Iterable[RawEdition]) -> set[int]:
    """The books in which the drafts begin and end. 0 stands for text that is no Bible."""
    ends = [each.verses[end].id for each in drafts if each.verses for end in (0, -1)]
    return {int(id[:2]) if is_bible_id(id) else 0 for id in ends}


def join_books(readings: list[Reading | InputError]) -> list[Reading | InputError]:
    """Make one edition of a folder's files that hold a book each, and differ in nothing else."""
    sets: dict[Hashable, list[int]] = {}
    sound = {at: each for at, each in enumerate(readings) if isinstance(each, Reading)}
    for at, reading in sound.items():
        sets.setdefault(_likeness(reading) or at, []).append(at)
    joined = dict(enumerate(readings))
    for places in sets.values():
        if len({sound[at].book for at in places}) == len(places) > 1:
            joined[places[0]] = _joined([sound[at] for at in places])
            for at in places[1:]:
                del joined[at]
    return list(joined.values())


def _likeness(reading: Reading) -> Hashable:
    bundle, editions, book = reading
    if bundle.kind != "file" or not book:
        return None
    rest = without_book(bundle.name, book)
    title = editions[0].draft.title if rest is None else None
    described = tuple((each.draft.language, each.draft.label) for each in editions)
    return None if rest is None and not title else (bundle.path.parent, rest, title, described)


def _joined(readings: list[Reading]) -> Reading:
    readings = sorted(readings, key=lambda reading: reading.book or 0)
    first, _, book = readings[0]
    name = without_book(first.name, book or 0) or first.folder
    editions = [
        Shelved(
            books[0].draft,
            tuple(place for each in books for place in each.places),
            next((each.last for each in reversed(books) if each.last), None),
        )
        for books in zip(*(reading.editions for reading in readings), strict=True)
    ]
    return Reading(first._replace(kind="books", path=first.path.parent, name=name), editions, None)
