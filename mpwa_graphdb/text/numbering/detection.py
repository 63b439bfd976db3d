"""Chooses a tradition for each chapter of a book, by the cheapest path through its chapters.

Costs are negative log odds, so they add to the fits of `LengthModel`.
"""

from collections.abc import Mapping
from functools import cache

import numpy as np

from mpwa_graphdb.text.numbering.lengths import LengthModel
from mpwa_graphdb.text.numbering.profiles import BOOK, CHAPTER, PSALMS, Book, Floats, Ids, locate
from mpwa_graphdb.text.numbering.traditions import TABLES, tradition
from mpwa_graphdb.text.numbering.words import WordEvidence

_LEAVE_ENGLISH = 6.0  # more than one short chapter, which may just be unfinished
_LEAVE_DECLARED = 8.0
_BACK_IN_PSALMS = 4.0  # one psalm says little, and an edition treats its titles alike
_TORN_SEAM = 12.0  # changing tradition where the two disagree on how the next chapter starts
_MOVED_CHAPTER = 0.3
_TOO_SHORT = 4.0
_TOO_LONG = 8.0
_SQUEEZED = 0.15
_EDITIONS_VOTE = 1.5  # counts for more than one chapter, which may lack a verse by chance
_WHOLE = 0.8  # the share of its verses that a chapter needs for its last one to mean anything


class Candidates:
    """Where each tradition would put a book's verses, and what its verse counts say of each.

    The first is the tradition that the edition declares, or else the English one.
    """

    def __init__(self, book: Book, declared: str | None, clipped: bool = False) -> None:
        """If `clipped`, the declared tradition only says where each chapter may have been cut."""
        first = "english" if clipped or not declared else declared
        traditions = [tradition(name) for name in _distinct(book.number, first)]
        self._book = book
        self._leave = _LEAVE_DECLARED if first == declared else _LEAVE_ENGLISH
        self._targets = np.array([each.to_english(book.ids) for each in traditions])
        chapters, own = np.divmod(book.ids[book.ends], CHAPTER)
        surplus = own - np.array([each.last_verses(chapters) for each in traditions])
        whole = book.ends - book.starts + 1 >= _WHOLE * own
        if clipped and declared:
            surplus[0, (surplus[0] < 0) & (own == tradition(declared).last_verses(chapters))] = 0
        # Software that knows only English numbers joins a longer chapter's tail into one verse.
        english = tradition("english").last_verses(chapters)
        squeezed = (surplus < 0) & (own == english) & (own <= english).all()
        self._spans = np.ones_like(self._targets)
        self._spans[:, book.ends] -= surplus * squeezed
        self._costs = np.select(
            [surplus > 0, squeezed, (surplus < 0) & whole],
            [_TOO_LONG + np.minimum(surplus, 6), _SQUEEZED, _TOO_SHORT],
        ) + _MOVED_CHAPTER * (self._per_chapter(self._targets != self._targets[0]) > 0)
        openings = np.array([each.to_english(chapters * CHAPTER + 1) for each in traditions])
        self._openings = openings + (openings % CHAPTER == 0)

    @property
    def first(self) -> Ids:
        """The English id of each verse, if nothing speaks against the first tradition."""
        return np.asarray(self._targets[0])

    def choose(self, length_model: LengthModel, words: WordEvidence | None = None) -> Ids:
        """The English id of each verse, under the traditions that fit best."""
        if (self._targets == self._targets[0]).all():
            return self.first
        fits = self._fits(length_model)
        if words:
            rows, at = np.nonzero(self._targets != self.first)
            ids = self._book.ids[at]
            fits[rows, at] += words.fit(ids, self._targets[rows, at]) - words.fit(
                ids, self.first[at]
            )
        path = self._cheapest_path(self._costs - self._per_chapter(fits))
        rows = np.repeat(path, self._book.ends - self._book.starts + 1)
        return np.asarray(self._targets[rows, np.arange(len(rows))])

    def _per_chapter(self, values: np.ndarray) -> Floats:
        return np.add.reduceat(values.astype(float), self._book.starts, axis=1)

    def _fits(self, length_model: LengthModel) -> Floats:
        lengths = self._book.lengths
        slots, found = locate(length_model.verses, self._targets)
        fits = np.where(found, length_model.fit(lengths, slots, self._spans), 0)
        halves = np.diff(self._targets) == 0
        fits[:, 1:][halves] = fits[:, :-1][halves] = 0
        fits = np.where(self._targets % CHAPTER == 0, length_model.title_fit(lengths), fits)
        return np.where(self._book.spanned, 0, fits)

    def _cheapest_path(self, costs: Floats) -> list[int]:
        if (costs[0] <= costs).all():
            return [0] * costs.shape[1]
        states = np.arange(len(costs))
        enter = self._leave * (states > 0)
        back = _BACK_IN_PSALMS * (self._book.number == PSALMS)
        change = np.maximum(enter, back)[:, None] * (states[:, None] != states)
        totals, trail = enter + costs[:, 0], []
        for cost, opening in zip(costs.T[1:], self._openings.T[1:], strict=True):
            options = totals + change + _TORN_SEAM * (opening[:, None] != opening)
            trail.append(options.argmin(axis=1))
            totals = options.min(axis=1) + cost
        path = [int(totals.argmin())]
        for previous in reversed(trail):
            path.append(int(previous[path[-1]]))
        return path[::-1]


def clipped_books(books: Mapping[int, Book], declared: str | None) -> set[int]:
    """The books that declare a tradition, but lack the verses that it has and English has not.

    That is what English numbers look like once software has forced them into another tradition's
    list of verses, and cut off the rest. An edition's books mostly share their fate.
    """
    if declared is None:
        return set()
    support = {number: _support(book, declared) for number, book in books.items()}
    overall = _EDITIONS_VOTE * np.sign(sum(support.values()))
    return {number for number, votes in support.items() if votes + overall < 0}


def _support(book: Book, declared: str) -> int:
    """How many chapters run on beyond the English end as declared, less those that stop there."""
    chapters, own = np.divmod(book.ids[book.ends], CHAPTER)
    english, last = (tradition(name).last_verses(chapters) for name in ("english", declared))
    votes = int((own > english)[last > english].sum() - (own == english)[last > english].sum())
    # Joel ends with chapter 3 in English, and with chapter 4 in Hebrew.
    after = int(chapters[-1]) + 1
    stops = after in tradition(declared).last and after not in tradition("english").last
    return votes - bool(stops and english[-1] and own[-1] == last[-1] < english[-1])


@cache
def _distinct(book: int, first: str) -> list[str]:
    """The traditions that differ in this book."""
    names: dict[object, str] = {}
    for name in first, *TABLES:
        last = frozenset(
            item for item in tradition(name).last.items() if item[0] // CHAPTER == book
        )
        moves = frozenset(item for item in tradition(name).moves.items() if item[0] // BOOK == book)
        names.setdefault((last, moves), name)
    return list(names.values())
