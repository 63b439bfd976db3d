"""Keeps siblings, which are editions with the same verse ids, in step with each other.

HELFI's Hebrew and Greek texts, for instance, carry its Finnish text's numbers, and its gold links
join verses of the same id. Such editions must not drift apart over where one verse was split.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import log

import numpy as np

from mpwa_graphdb.text.numbering.profiles import BOOK, CHAPTER, Book, Ids, Profile
from mpwa_graphdb.text.numbering.shared_ids import make_unique
from mpwa_graphdb.text.numbering.traditions import tradition
from mpwa_graphdb.text.numbering.witnesses import WordSources
from mpwa_graphdb.text.numbering.words import WordEvidence

_MOST_LACKING = 0.01  # the share of its sibling's verses that an edition may lack
_MOST_DISPUTED = 0.03
_DISTINCTIVE = 20  # verses that English lacks; sharing so many is no accident
_ELDERS_TRIED = 4
_MISMATCH = 0.55  # less than the gap in log length between a verse and its half
_CONTRADICTED = -3.0  # log odds
_UNPAIRED = 0.4  # the usual gap in log length between unrelated verses


@dataclass(eq=False)
class Sibling:
    """An edition with its mapping so far, which may change only if it is `open`."""

    profile: Profile
    books: Mapping[int, Book]
    mapping: Mapping[str, str]
    open: bool
    declared: str | None = None

    def shared(self, id: str) -> str:
        return self.mapping.get(id, id)

    def log_length(self, id: str) -> float:
        book = self.books.get(int(id[:2]))
        return log(max(self.profile.lengths[id], 1)) - (book.scale if book else 0)


def reconcile(editions: Sequence[Sibling], sources: WordSources) -> None:
    """Let each open edition follow its closest elders: siblings that are closed, or fuller."""
    ordered = sorted(
        (edition for edition in editions if edition.books),
        key=lambda each: (each.open, -len(each.profile.lengths), each.profile.name),
    )
    sets = list(_id_sets(ordered))
    for i, edition in enumerate(ordered):
        if edition.open:
            gaps = ((_gap(*sets[i], *sets[j]), j) for j in range(i))
            closest = sorted(pair for pair in gaps if pair[0] <= _MOST_LACKING)[:_ELDERS_TRIED]
            _follow(edition, [ordered[j] for _, j in closest], sources)


def _id_sets(editions: Sequence[Sibling]) -> Iterator[tuple[int, int]]:
    """Each edition's ids, and all the ids in its books, as bits: every pair is to be compared."""
    known: Ids = np.zeros(0, np.int64)
    for edition in editions:
        known = np.union1d(known, _ids(edition))
    for edition in editions:
        masks = np.isin(known, _ids(edition)), np.isin(known // BOOK, list(edition.books))
        verses, books = (int.from_bytes(np.packbits(mask).tobytes()) for mask in masks)
        yield verses, books


def _ids(edition: Sibling) -> Ids:
    return np.concatenate([book.ids[~book.spanned] for book in edition.books.values()])


def _gap(verses: int, books: int, other_verses: int, other_books: int) -> float:
    """In their common books, the share of verses that one lacks; 1 unless the other has all."""
    mine, theirs = verses & other_books, other_verses & books
    either = mine | theirs
    if not either or either not in (mine, theirs):
        return 1
    return (mine ^ theirs).bit_count() / either.bit_count()


def _follow(edition: Sibling, elders: Sequence[Sibling], sources: WordSources) -> None:
    copied: dict[str, str] = {}
    books = set(edition.books)
    words = sources.evidence(edition.profile.name)
    for elder in elders:
        yielded = _yielded(edition, elder, books, words)
        copied |= {id: elder.shared(id) for id in yielded}
        books -= set(elder.books)
    if copied:
        edition.mapping = make_unique(
            edition.profile.lengths, {**edition.mapping, **copied}, copied
        )


def _yielded(
    edition: Sibling, elder: Sibling, books: set[int], words: WordEvidence | None
) -> list[str]:
    """The verses that the two map differently, although they are the same verse."""
    disputed = sorted(
        id
        for id in dict(edition.mapping.items() ^ elder.mapping.items())
        if id in edition.profile.lengths and id in elder.profile.lengths and int(id[:2]) in books
    )
    if not disputed or (
        len(disputed) <= _MOST_DISPUTED * len(edition.profile.lengths)
        and _is_distinctive(edition, elder)
    ):
        return disputed
    chapters = (list(ids) for _, ids in groupby(disputed, key=lambda id: id[:5]))
    return [
        id
        for ids in chapters
        if _match_by_id(edition, elder, ids) and not _is_false_move(edition, elder, ids, words)
        for id in ids
    ]


def _is_false_move(
    edition: Sibling, elder: Sibling, ids: Sequence[str], words: WordEvidence | None
) -> bool:
    """Whether the words show that verses whose lengths match the elder's by chance must stay."""
    moved = [id for id in ids if len(id) == 8 and elder.shared(id) != id]
    if not words or not moved:
        return False
    own, old, new = (
        np.array([int(to(id)[:8]) for id in moved]) for to in (str, edition.shared, elder.shared)
    )
    return words.can_judge(new) and words.gain(own, old, new) < _CONTRADICTED


def _is_distinctive(edition: Sibling, elder: Sibling) -> bool:
    """Whether they share many verses that neither English nor the declared tradition has."""
    ids = np.concatenate([book.ids for n, book in edition.books.items() if n in elder.books])
    chapters, verses = np.divmod(ids, CHAPTER)
    english, declared = (
        tradition(name).last_verses(chapters) for name in ("english", edition.declared or "english")
    )
    beyond = (verses > np.maximum(english, declared)) | (verses == 0)
    return int(beyond.sum()) >= _DISTINCTIVE


def _match_by_id(edition: Sibling, elder: Sibling, ids: Sequence[str]) -> bool:
    """Whether these verses' lengths agree by their own ids, and no better by their shared ones."""
    owners = {shared: own for own, shared in elder.mapping.items()}

    def misfit(id: str, other: str | None) -> float:
        if other is None or other not in elder.profile.lengths:
            return _UNPAIRED
        return abs(edition.log_length(id) - elder.log_length(other))

    def partner(shared: str) -> str | None:
        return owners.get(shared, None if shared in elder.mapping else shared)

    by_id = [misfit(id, id) for id in ids]
    by_shared_id = [misfit(id, partner(edition.shared(id))) for id in ids]
    return max(by_id) < _MISMATCH and sum(by_id) <= sum(by_shared_id)
