"""Chooses the witnesses: the few editions of each book whose words the others are compared with."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

import numpy as np

from mpwa_graphdb.text.numbering.lengths import choose_panel, reliable
from mpwa_graphdb.text.numbering.profiles import Book, Ids, Profile
from mpwa_graphdb.text.numbering.words import Placed, Witnesses, WordEvidence

_WITNESSES = 3


class WordSources:
    """Gathers, book by book, where each edition's verses roughly belong."""

    def __init__(self, profiles: Iterable[Profile]) -> None:
        self._profiles = {profile.name: profile for profile in profiles if profile.read}
        self._books: dict[str, list[tuple[Book, Ids]]] = defaultdict(list)
        self._witnessed: dict[str, set[int]] = defaultdict(set)

    def add(self, books: Mapping[str, Book], placed: Mapping[str, Ids]) -> None:
        """Note the English ids of one book's verses. Books come in ascending order."""
        for name, targets in placed.items():
            self._books[name].append((books[name], targets))
        for name in [name for name in choose_panel(books) if name in self._profiles][:_WITNESSES]:
            self._witnessed[name].add(books[name].number)

    def evidence(self, name: str) -> WordEvidence | None:
        """What the words say of an edition, or None if its words are not known."""
        if name not in self._profiles or not self._books[name]:
            return None
        books = self._books[name]
        return WordEvidence(self._placed(name, [targets for _, targets in books]), self._witnesses)

    @cached_property
    def _witnesses(self) -> Witnesses:
        def trusted(book: Book, targets: Ids, witnessed: set[int]) -> Ids:
            return targets * (book.number in witnessed and reliable(book, targets))

        return Witnesses(
            [
                self._placed(name, [trusted(*each, witnessed) for each in self._books[name]])
                for name, witnessed in sorted(self._witnessed.items())
            ]
        )

    def _placed(self, name: str, targets: list[Ids]) -> Placed:
        ids = [book.ids for book, _ in self._books[name]]
        return Placed(self._profiles[name], np.concatenate(ids), np.concatenate(targets))
