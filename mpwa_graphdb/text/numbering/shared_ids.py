"""Turns English ids, which several verses may share, into ids that are unique in an edition."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from itertools import count
from string import ascii_lowercase

import numpy as np

from mpwa_graphdb.text.numbering.profiles import BOOK, CHAPTER, Book, Ids, Profile
from mpwa_graphdb.text.references import is_bible_id

# Halves of like size must fall the same way in every edition, so the first wins a near tie.
_CLEARLY_LONGER = 1.5


def shared_ids(profile: Profile, moves: Mapping[int, int]) -> dict[str, str]:
    """The shared id of each verse whose own id differs, given the English ids that differ."""
    if not moves:
        return {}
    lengths = profile.lengths
    books = {id[:2] for id in lengths}
    wishes = {
        f"{id:08}": f"{to:08}"
        for id, to in moves.items()
        # Greek Daniel stands in for Daniel only where the edition does not have both.
        if id // BOOK == to // BOOK or f"{to // BOOK:02}" not in books
    }
    # The later verses of a span have no segment, and so need no id.
    wishes = {id: to for id, to in wishes.items() if id in lengths}
    lettered = (id for id in lengths if len(id) == 9 and is_bible_id(id) and id[:8] in wishes)
    wishes |= {id: wishes[id[:8]] + id[8] for id in lettered}
    return make_unique(lengths, wishes)


def make_unique(
    lengths: Mapping[str, int], wishes: Mapping[str, str], favoured: Container[str] = ()
) -> dict[str, str]:
    """Grant the wished ids. Of verses that want the same id, all but one get a letter after it."""
    rivals = defaultdict(list)
    for id in sorted({*wishes, *(to for to in wishes.values() if to in lengths)}):
        rivals[wishes.get(id, id)].append(id)
    granted = {
        _main_piece(to, [id for id in pieces if id in favoured] or pieces, lengths): to
        for to, pieces in rivals.items()
    }
    taken = set(rivals)
    for to, pieces in sorted(rivals.items()):
        for id in pieces:
            if id not in granted:
                granted[id] = next(n for n in _lettered(to) if n not in taken and n not in lengths)
                taken.add(granted[id])
    return {id: to for id, to in sorted(granted.items()) if id != to}


def _main_piece(to: str, pieces: list[str], lengths: Mapping[str, int]) -> str:
    longest = max(pieces, key=lengths.__getitem__)
    is_title = int(to[:8]) % CHAPTER == 0
    if is_title or lengths[longest] < _CLEARLY_LONGER * lengths[pieces[0]]:
        return pieces[0]
    return longest


def _lettered(id: str) -> Iterator[str]:
    for verse in count(int(id[:8])):
        yield from (f"{verse:08}{letter}" for letter in ascii_lowercase[1:])


def placement(book: Book, mapping: Mapping[str, str]) -> Ids:
    """The English id that a finished mapping gives each verse of a book."""
    if not mapping:
        return book.ids
    own = (f"{id:08}" for id in book.ids.tolist())
    return np.array([int(mapping.get(id, id)[:8]) for id in own])
