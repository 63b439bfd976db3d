"""Numbers a set of editions: chooses traditions, mends what is left, and hands out shared ids."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.text.books import LAST_OF_THE_66
from mpwa_graphdb.text.numbering.detection import Candidates
from mpwa_graphdb.text.numbering.lengths import Panel, Yardstick, choose_panel
from mpwa_graphdb.text.numbering.mending import mend
from mpwa_graphdb.text.numbering.profiles import Book, Ids, Profile, locate, split_books
from mpwa_graphdb.text.numbering.shared_ids import placement, shared_ids
from mpwa_graphdb.text.numbering.siblings import Sibling, reconcile
from mpwa_graphdb.text.numbering.traditions import (
    canonical,
    custom_moves,
    english_verses,
    tradition,
)

_UNRELATED = -0.4  # a mean fit below which lengths say nothing, as in a free retelling


def number(
    free: Sequence[Profile], fixed: Sequence[tuple[Profile, Mapping[str, str]]] = ()
) -> dict[str, dict[str, str]]:
    """For each free edition, the shared id of every verse whose own id differs from it.

    `fixed` editions, each with its mapping, are evidence only. The result depends on the set of
    editions, never on their order, and no two verses of an edition get the same id.
    """
    profiles = {profile.name: profile for profile in free if not _is_unmapped(profile)}
    fixed = [(profile, mapping) for profile, mapping in fixed if not _is_unmapped(profile)]
    settled = {profile.name: mapping for profile, mapping in fixed}
    everyone = [*profiles.values(), *(profile for profile, _ in fixed)]
    books = {profile.name: split_books(profile.lengths) for profile in everyone}
    moves: dict[str, dict[int, int]] = defaultdict(dict)
    for book in by_book(books):
        for name, targets in _place(book, profiles, settled):
            ids = book[name].ids
            moved = ids != targets
            moves[name].update(zip(ids[moved].tolist(), targets[moved].tolist(), strict=True))
    editions = [Sibling(profile, books[profile.name], mapping, False) for profile, mapping in fixed]
    editions += [
        Sibling(profile, books[name], shared_ids(profile, moves[name]), _is_open(profile))
        for name, profile in profiles.items()
    ]
    reconcile(editions)
    mappings = {edition.profile.name: dict(edition.mapping) for edition in editions}
    return {profile.name: mappings.get(profile.name, {}) for profile in free}


def by_book(books: Mapping[str, Mapping[int, Book]]) -> Iterator[dict[str, Book]]:
    """Each book that the English numbering has, in all the editions that have it."""
    for number in sorted({number for edition in books.values() for number in edition}):
        if len(english_verses(number)):
            yield {name: edition[number] for name, edition in books.items() if number in edition}


def _is_unmapped(profile: Profile) -> bool:
    return _declared(profile) == "none"


def _is_open(profile: Profile) -> bool:
    is_forced = profile.forced and profile.versification
    return not is_forced and not custom_moves(profile.vrs or "").moves


def _declared(profile: Profile) -> str | None:
    if profile.versification and profile.forced:
        return canonical(profile.versification)
    # Files name schemes that have no table here. Those are detected like any other.
    with suppress(MpwaError):
        return canonical(profile.versification or "")
    return None


def _place(
    books: Mapping[str, Book],
    profiles: Mapping[str, Profile],
    settled: Mapping[str, Mapping[str, str]],
) -> Iterator[tuple[str, Ids]]:
    """The English id of each verse of one book, in each free edition."""
    placers = {name: _Placer(profiles[name], books[name]) for name in books if name in profiles}
    members = choose_panel(books)
    placed = {name: placement(books[name], settled[name]) for name in members if name in settled}
    placed |= {
        name: each.by_tradition(Yardstick.blind(books[name])) for name, each in placers.items()
    }

    def panel() -> Panel:
        return Panel({name: (books[name], placed[name]) for name in members})

    # Counts alone can mislead, so the panel checks itself by lengths before it judges the rest.
    first = panel()
    for name in placers.keys() & members:
        placed[name] = placers[name].by_tradition(first.yardstick(name, books[name], placed[name]))
    second = panel()
    for name, placer in placers.items():
        yield name, placer.in_full(second.yardstick(name, books[name], placed[name]))


class _Placer:
    """Places one edition's book, as far as the user and the edition's files leave that open."""

    def __init__(self, profile: Profile, book: Book) -> None:
        self._book = book
        declared = _declared(profile)
        self._forced = tradition(declared) if declared and profile.forced else None
        self._candidates = Candidates(book, declared)
        self._custom = custom_moves(profile.vrs or "")
        self._pinned = np.isin(book.ids, list(self._custom.moves))

    def by_tradition(self, yardstick: Yardstick) -> Ids:
        ids = self._book.ids
        found = self._forced.to_english(ids) if self._forced else self._candidates.choose(yardstick)
        return np.where(self._pinned, self._custom.to_english(ids), found)

    def in_full(self, yardstick: Yardstick) -> Ids:
        targets = self.by_tradition(yardstick)
        slots, found = locate(yardstick.verses, targets)
        if (yardstick.fit(self._book.lengths, slots) * found).mean() < _UNRELATED:
            yardstick = Yardstick.blind(self._book)
            targets = self.by_tradition(yardstick)
        # Beyond the 66, editions differ too much in substance for lengths to mend them.
        if self._forced or self._pinned.any() or self._book.number > LAST_OF_THE_66:
            return targets
        return mend(yardstick, targets)
