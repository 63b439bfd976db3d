"""What was remapped, and what still looks out of step."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.errors import some
from mpwa_graphdb.text.books import book_name
from mpwa_graphdb.text.numbering.lengths import SHIFTS, Panel, Yardstick, best_runs, choose_panel
from mpwa_graphdb.text.numbering.mapping import by_book
from mpwa_graphdb.text.numbering.profiles import Ids, Profile, split_books
from mpwa_graphdb.text.numbering.shared_ids import placement
from mpwa_graphdb.text.references import reference

_SUSPICIOUS = 12.0
_RANGES_SHOWN = 6


class Suspect(NamedTuple):
    """A chapter, in the edition's own numbering, whose verse lengths fit better when shifted.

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
            f"such as {reference(ids[0]).split()[-1]} -> {reference(mapping[ids[0]])}"
        )
    return "\n".join(lines) or "No verse was remapped."


def _ranges(numbers: list[int]) -> str:
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
    shown = [f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs]
    return some(shown, _RANGES_SHOWN)


def out_of_step(editions: Sequence[tuple[Profile, Mapping[str, str]]]) -> list[Suspect]:
    """The chapters that, as mapped, look shifted against the other editions."""
    mappings = {profile.name: mapping for profile, mapping in editions}
    suspects: list[Suspect] = []
    for books in by_book({profile.name: split_books(profile.lengths) for profile, _ in editions}):
        placed = {name: (book, placement(book, mappings[name])) for name, book in books.items()}
        panel = Panel({name: placed[name] for name in choose_panel(books)})
        for name, (book, targets) in placed.items():
            suspects += _suspects(name, panel.yardstick(name, book, targets), targets)
    return sorted(suspects, key=lambda suspect: suspect.edition)


def _suspects(edition: str, yardstick: Yardstick, targets: Ids) -> Iterator[Suspect]:
    book = yardstick.book
    gains = yardstick.shift_gains(targets)
    if best_runs(gains).max() <= _SUSPICIOUS:
        return
    for start, end in zip(book.starts, book.ends, strict=True):
        evidence = best_runs(gains[:, start : end + 1]).max(axis=1)
        if evidence.max() > _SUSPICIOUS:
            chapter = reference(f"{book.ids[start]:08}").partition(":")[0]
            yield Suspect(
                edition, chapter, round(evidence.max().item(), 1), SHIFTS[evidence.argmax()]
            )
