"""Mends the shifts that no table knows: joined and split verses, and moved chapter breaks.

This is sentence alignment by length (Gale and Church, 1993) between an edition's verses and the
English ones. Whatever the tradition and the edition's own numbers propose is free, and every
departure has a cost in log odds, so without evidence nothing moves.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.text.numbering.lengths import Yardstick, best_runs, uneven_chapters
from mpwa_graphdb.text.numbering.profiles import CHAPTER, Floats, Ids, locate

_REACH = 20  # the furthest that a verse may move
_LONGEST_JOIN = 16
_WORTH_A_LOOK = 9.0

_JOIN = _SPLIT = 7.0
_LOST = _ADDED = 9.0
_UNEVEN_END = 4.0  # a chapter stops early, or has a verse after its end
_EACH_MISSING = 0.5
_IGNORED_HINT = 4.0  # a gap in the edition's numbers stands for no verse
_MOVED_BREAK = 4.5
_SQUEEZED = 3.0
_EACH_MOVED = 0.03


class _Step(NamedTuple):
    """`verses` of the edition hold the text of `span` slots, and then `skip` slots are absent."""

    verses: int
    span: int
    skip: int
    cost: float


def mend(yardstick: Yardstick, targets: Ids) -> Ids:
    """`targets`, the English id of each verse, corrected where counts and lengths call for it."""
    mended = targets.copy()
    for chapters in _doubtful_passages(yardstick, targets):
        at = np.flatnonzero(np.isin(targets // CHAPTER, chapters) & (targets % CHAPTER > 0))
        at = at[np.argsort(targets[at], kind="stable")]
        if len(at):
            mended[at] = _Passage(yardstick, at, targets[at], chapters[-1]).realigned()
    return mended


def _doubtful_passages(yardstick: Yardstick, targets: Ids) -> list[Ids]:
    """Runs of chapters that are uneven or look shifted, with their neighbours."""
    # When just two editions disagree, and both count as English does, either could be wrong.
    outvoted = yardstick.witnesses[locate(yardstick.verses, targets)[0]] >= 2
    gains = np.where(outvoted, yardstick.shift_gains(targets), -1.0)
    shifted = ((best_runs(gains) > _WORTH_A_LOOK) & (gains > 0)).any(axis=0)
    ids, pieces = np.unique(targets, return_counts=True)
    odd = np.append(targets[shifted], ids[pieces > 2]) // CHAPTER
    doubtful = np.append(uneven_chapters(yardstick.verses, targets), odd)
    if not len(doubtful):
        return []
    chapters = np.intersect1d(doubtful[:, None] + [-1, 0, 1], yardstick.verses // CHAPTER)
    return np.split(chapters, np.flatnonzero(np.diff(chapters) > 1) + 1)


class _Passage:
    """The verses at indices `at` of a book, in the order of their proposed English ids."""

    def __init__(self, yardstick: Yardstick, at: Ids, targets: Ids, last_chapter: int) -> None:
        self._yardstick, self._targets = yardstick, targets
        verses, book = yardstick.verses, yardstick.book
        self._lengths = book.lengths[at]
        self._homes, found = locate(verses, targets)
        self._surplus = ~found
        end = np.searchsorted(verses, (last_chapter + 1) * CHAPTER)
        self._gaps = np.diff(self._homes, append=end)
        self._opens = np.isin(at, book.starts)
        self._closes = np.isin(at, book.ends)
        self._full = self._closes & np.isin(book.ids[at] + 1, verses, invert=True)
        self._offsets = np.arange(-_REACH, _REACH + 1)
        self._fit_tables: dict[tuple[int, int], Floats] = {}

    def realigned(self) -> Ids:
        """The English ids along the cheapest path."""
        targets = self._targets.copy()
        for first, slot, step in self._cheapest_path():
            home = self._homes[first]
            if slot <= home < slot + step.span:
                slot = home
            elif step.span:
                slot += int(self._yardstick.expected[slot : slot + step.span].argmax())
            else:
                slot = max(slot - 1, 0)
            for i in range(first, first + step.verses):
                if slot != self._homes[i]:
                    targets[i] = self._yardstick.verses[slot]
        return targets

    def _cheapest_path(self) -> Iterator[tuple[int, int, _Step]]:
        """Each step with its first verse and slot. A state is a verse's offset from its home."""
        count, width = len(self._homes), len(self._offsets)
        homes = [*self._homes.tolist(), int(self._homes[-1] + self._gaps[-1])]
        totals = np.full((count + 1, width), np.inf)
        totals[0, _REACH] = 0
        steps: list[tuple[int, int, _Step]] = []
        taken = np.zeros((count + 1, width), np.int64)
        placing = self._placing_costs()
        for i in range(count):
            here = totals[i] + placing[i]
            for step in self._steps(i):
                to = i + step.verses
                change = homes[i] + step.span + step.skip - homes[to]
                if abs(change) >= width:
                    continue
                costs = (here + step.cost - self._fits(step)[i])[
                    max(-change, 0) : width - max(change, 0)
                ]
                reached = slice(max(change, 0), width + min(change, 0))
                better = costs < totals[to, reached]
                totals[to, reached][better] = costs[better]
                taken[to, reached][better] = len(steps)
                steps.append((i, change, step))
        i, state = count, _REACH
        while i:
            i, change, step = steps[taken[i, state]]
            state -= change
            yield i, homes[i] + state - _REACH, step

    def _placing_costs(self) -> Floats:
        """What it costs to start each verse at each offset."""
        slots = self._homes[:, None] + self._offsets
        verses = self._yardstick.verses
        mid_chapter = verses.take(slots, mode="clip") % CHAPTER > 1
        costs = (_EACH_MOVED + _MOVED_BREAK * (self._opens[:, None] & mid_chapter)) * (
            self._offsets != 0
        )
        return np.where((slots < 0) | (slots > len(verses)), np.inf, costs)

    def _fits(self, step: _Step) -> Floats:
        key = step.verses, step.span
        if key not in self._fit_tables:
            lengths = self._lengths + (step.verses - 1) * np.roll(self._lengths, -1)
            slots = self._homes[:, None] + self._offsets
            fits = self._yardstick.fit(lengths[:, None], slots, max(step.span, 1))
            inside = slots + step.span <= len(self._yardstick.verses)
            self._fit_tables[key] = np.where(inside, fits * bool(step.span), -np.inf)
        return self._fit_tables[key]

    def _steps(self, i: int) -> Iterator[_Step]:
        skip, ending = self._absent_after(i)
        yield _Step(1, 1, skip, ending)
        if skip:
            yield _Step(1, 1, 0, 0 if self._closes[i] else _IGNORED_HINT)
            if skip < _LONGEST_JOIN:
                yield _Step(1, 1 + skip, 0, ending)
        yield _Step(1, 2, skip, ending + _JOIN)
        yield _Step(1, 3, skip, ending + 1.5 * _JOIN)
        yield _Step(1, 1, skip + 1, ending + _LOST)
        yield _Step(1, 0, skip, ending + self._piece_cost(i, _ADDED))
        if i + 1 < len(self._homes):
            skip, ending = self._absent_after(i + 1)
            yield _Step(2, 1, skip, ending + self._piece_cost(i + 1, _SPLIT))
        if self._full[i]:
            yield from (_Step(1, span, 0, _SQUEEZED) for span in range(2, _LONGEST_JOIN))

    def _absent_after(self, i: int) -> tuple[int, float]:
        """How many slots the proposal leaves empty after a verse, and the cost of believing it."""
        skip = max(int(self._gaps[i]) - 1, 0)
        if skip and self._closes[i] and not self._full[i]:
            return skip, _UNEVEN_END + _EACH_MISSING * min(skip - 1, 4)
        return skip, 0

    def _piece_cost(self, i: int, otherwise: float) -> float:
        """The cost of verse `i` sharing a slot with the verse before it."""
        if self._surplus[i]:
            return _UNEVEN_END
        if i == 0 or self._gaps[i - 1]:
            return otherwise
        # The tables split verses in two, so a third piece is one beyond a chapter's end.
        return _UNEVEN_END if i > 1 and self._gaps[i - 2] == 0 else 0
