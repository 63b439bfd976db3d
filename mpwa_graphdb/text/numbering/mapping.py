"""Numbers a set of editions: chooses traditions, mends what is left, and hands out shared ids."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.text.books import LAST_OF_THE_66
from mpwa_graphdb.text.numbering.detection import Candidates, clipped_books
from mpwa_graphdb.text.numbering.lengths import LengthModel, Panel, choose_panel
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
from mpwa_graphdb.text.numbering.witnesses import WordSources
from mpwa_graphdb.text.numbering.words import WordEvidence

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
    books = {profile.name: split_books(profile) for profile in everyone}
    clipped = {name: clipped_books(books[name], _declared(p)) for name, p in profiles.items()}
    placers: dict[str, list[_Placer]] = defaultdict(list)
    sources = WordSources(everyone)
    for book in by_book(books):
        found = {
            name: _Placer(profiles[name], each, each.number in clipped[name])
            for name, each in book.items()
            if name in profiles
        }
        sources.add(book, _choose_traditions(book, found, settled))
        for name, placer in found.items():
            placers[name].append(placer)
    moves: dict[str, dict[int, int]] = defaultdict(dict)
    for name, own in placers.items():
        words = sources.evidence(name)
        for placer in own:
            ids, targets = placer.book.ids, placer.in_full(words)
            moved = ids != targets
            moves[name].update(zip(ids[moved].tolist(), targets[moved].tolist(), strict=True))
    editions = [Sibling(profile, books[profile.name], mapping, False) for profile, mapping in fixed]
    editions += [
        Sibling(
            profile,
            books[name],
            shared_ids(profile, moves[name]),
            _is_open(profile),
            _declared(profile),
        )
        for name, profile in profiles.items()
    ]
    reconcile(editions, sources)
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


def _choose_traditions(
    books: Mapping[str, Book],
    placers: Mapping[str, "_Placer"],
    settled: Mapping[str, Mapping[str, str]],
) -> dict[str, Ids]:
    """The English id of each verse of one book, by counts and lengths alone."""
    members = choose_panel(books)
    placed = {name: placement(books[name], settled[name]) for name in members if name in settled}
    placed |= {name: each.targets for name, each in placers.items()}
    # Counts alone can mislead, so the panel checks itself by lengths before it judges the rest.
    for judged in (placers.keys() & members, placers.keys()):
        panel = Panel({name: (books[name], placed[name]) for name in members})
        for name in judged:
            placed[name] = placers[name].measure(
                panel.length_model(name, books[name], placed[name])
            )
    return placed


class _Placer:
    """Places one edition's book, as far as the user and the edition's files leave that open.

    `targets` are the English ids under the traditions that fit best so far.
    """

    def __init__(self, profile: Profile, book: Book, clipped: bool) -> None:
        self.book = book
        declared = _declared(profile)
        self._forced = tradition(declared) if declared and profile.forced else None
        self._candidates = Candidates(book, declared, clipped)
        self._custom = custom_moves(profile.vrs or "")
        self._pinned = np.isin(book.ids, list(self._custom.moves))
        self._length_model = LengthModel.uninformed(book)
        self.targets = self._by_tradition()

    def measure(self, length_model: LengthModel) -> Ids:
        """Choose the traditions again, by other editions' lengths unless those say nothing."""
        self._length_model = length_model
        self.targets = self._by_tradition()
        slots, found = locate(length_model.verses, self.targets)
        fits = length_model.fit(self.book.lengths, slots) * (found & ~self.book.spanned)
        if fits.mean() < _UNRELATED:
            self._length_model = LengthModel.uninformed(self.book)
            self.targets = self._by_tradition()
        return self.targets

    def in_full(self, words: WordEvidence | None) -> Ids:
        """The final English ids, once the words have had their say."""
        targets = self.targets
        if self._forced:
            return targets
        is_in_doubt = (targets != self._candidates.first).any() or (targets != self.book.ids).any()
        if words and is_in_doubt and words.can_judge(targets):
            targets = self._by_tradition(words)
        # Beyond the 66, editions differ too much in substance to mend them.
        if self._pinned.any() or self.book.number > LAST_OF_THE_66:
            return targets
        return mend(self._length_model, targets, words)

    def _by_tradition(self, words: WordEvidence | None = None) -> Ids:
        ids = self.book.ids
        if self._forced:
            found = self._forced.to_english(ids)
        else:
            found = self._candidates.choose(self._length_model, words)
        return np.where(self._pinned, self._custom.to_english(ids), found)
