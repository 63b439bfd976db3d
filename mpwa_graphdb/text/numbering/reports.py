"""What was remapped, and what still looks out of step."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.errors import some
from mpwa_graphdb.text.books import LAST_OF_THE_66, book_name
from mpwa_graphdb.text.numbering.lengths import SHIFTS, LengthModel, Panel, best_runs, choose_panel
from mpwa_graphdb.text.numbering.mapping import by_book
from mpwa_graphdb.text.numbering.mending import propose
from mpwa_graphdb.text.numbering.profiles import CHAPTER, Ids, Profile, locate, split_books
from mpwa_graphdb.text.numbering.shared_ids import placement
from mpwa_graphdb.text.numbering.witnesses import WordSources
from mpwa_graphdb.text.numbering.words import WordEvidence
from mpwa_graphdb.text.references import reference

_SUSPICIOUS = 12.0
_CONTRADICTED = -5.0
_RANGES_SHOWN = 6

# An own id in the chapter, the log odds, and the shift.
_Finding = tuple[int, float, int]


class Suspect(NamedTuple):
    """A chapter, in the edition's own numbering, whose verses fit better when shifted.

    `evidence` is the log odds in favour of the shift. With a `shift` of 1, each verse seems to
    belong with the shared verse after the one that it has.
    """

    edition: str
    chapter: str
    evidence: float
    shift: int


def describe(mapping: Mapping[str, str]) -> str:
    """A line a book: how many verses were remapped, in which of the edition's own chapters."""
    books = defaultdict(list)
    for id in sorted(mapping):
        books[int(id[:2])].append(id)
    lines = []
    for book, ids in books.items():
        chapters = sorted({int(id[2:5]) for id in ids})
        lines.append(
            f"{book_name(book)} {_ranges(chapters)}: {len(ids):,} verse{'s' * (len(ids) > 1)}, "
            f"such as {reference(ids[0], 'verse').split()[-1]} "
            f"-> {reference(mapping[ids[0]], 'verse')}"
        )
    return "\n".join(lines) or "No verse was remapped."


def _ranges(numbers: list[int]) -> str:
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
    shown = [f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs]
    return some(shown, _RANGES_SHOWN)


def out_of_step(editions: Sequence[tuple[Profile, Mapping[str, str]]]) -> list[Suspect]:
    """The chapters that, as mapped, look shifted against the other editions.

    A shift that the words plainly contradict is not listed.
    """
    mappings = {profile.name: mapping for profile, mapping in editions}
    sources = WordSources(profile for profile, _ in editions)
    measured = defaultdict(list)
    for books in by_book({profile.name: split_books(profile) for profile, _ in editions}):
        placed = {name: placement(book, mappings[name]) for name, book in books.items()}
        sources.add(books, placed)
        panel = Panel({name: (books[name], placed[name]) for name in choose_panel(books)})
        for name, targets in placed.items():
            measured[name].append((panel.length_model(name, books[name], targets), targets))
    suspects: dict[tuple[str, str], Suspect] = {}
    for name in sorted(measured):
        words = sources.evidence(name)
        for length_model, targets in measured[name]:
            found = chain(
                _shifted(length_model, targets, words), _unmade(length_model, targets, words)
            )
            for verse, evidence, shift in sorted(found, key=lambda each: each[0] // CHAPTER):
                chapter = reference(f"{verse:08}", "verse").partition(":")[0]
                suspect = Suspect(name, chapter, round(evidence, 1), shift)
                suspects.setdefault((name, chapter), suspect)
    return list(suspects.values())


def _shifted(
    length_model: LengthModel, targets: Ids, words: WordEvidence | None
) -> Iterator[_Finding]:
    """Runs of verses whose lengths would fit much better a few verses away."""
    book = length_model.book
    gains = length_model.shift_gains(targets)
    if best_runs(gains).max() <= _SUSPICIOUS:
        return
    for start, end in zip(book.starts, book.ends, strict=True):
        runs = best_runs(gains[:, start : end + 1])
        row, last = np.unravel_index(runs.argmax(), runs.shape)
        if runs[row, last] <= _SUSPICIOUS:
            continue
        first = np.flatnonzero(runs[row, :last] <= 0).max(initial=-1) + 1
        at = np.arange(first, last + 1) + start
        if words and words.can_judge(targets[at]):
            slots = locate(length_model.verses, targets[at])[0] + SHIFTS[row]
            shifted = length_model.verses.take(slots, mode="clip")
            if words.gain(book.ids[at], targets[at], shifted) <= _CONTRADICTED:
                continue
        yield int(book.ids[start]), float(runs[row, last]), SHIFTS[row]


def _unmade(
    length_model: LengthModel, targets: Ids, words: WordEvidence | None
) -> Iterator[_Finding]:
    """Moves that loading left undone: the words did not confirm them, or there were links."""
    if words and length_model.book.number <= LAST_OF_THE_66:
        for at, better, by_words in propose(length_model, targets, words):
            if by_words is not None and by_words >= 0:
                old, new = (locate(length_model.verses, ids)[0] for ids in (targets[at], better))
                if shift := int(np.median(new - old)):
                    yield int(length_model.book.ids[at[0]]), by_words, shift
