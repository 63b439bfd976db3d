"""Mends the shifts that no table knows: joined and split verses, and moved chapter breaks.

This is sentence alignment by length (Gale and Church, 1993) between an edition's verses and the
English ones, with the evidence of the words added. Whatever the tradition and the edition's own
numbers propose is free, and every departure has a cost in log odds. Lengths mislead where a
translation is free or has commentary, so a move is made only if the words alone confirm it.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mpwa_graphdb.text.numbering.lengths import LengthModel, best_runs, uneven_chapters
from mpwa_graphdb.text.numbering.profiles import CHAPTER, PSALMS, Floats, Ids, locate
from mpwa_graphdb.text.numbering.words import WordEvidence

_REACH = 20  # the furthest that a verse may move
_LONGEST_JOIN = 16
_WORTH_A_LOOK = 9.0
_CONFIRMED = 5.0

_JOIN = _SPLIT = 7.0
_LOST = _ADDED = 9.0
_UNEVEN_END = 4.0  # a chapter stops early, or has a verse after its end
_EACH_MISSING = 0.5
_IGNORED_HINT = 4.0  # a gap in the edition's numbers stands for no verse
_MOVED_BREAK = 4.5
_MOVED_PSALM_BREAK = 15.0
_SQUEEZED = 3.0
_EACH_MOVED = 0.03
_TITLE = 3.0  # a psalm begins with a title that its tradition does not count


class _Step(NamedTuple):
    """`verses` of the edition hold the text of `span` slots, and then `skip` slots are absent."""

    verses: int
    span: int
    skip: int
    cost: float
    is_title: bool = False


class Move(NamedTuple):
    """The verses at indices `at` of a book would fit better at the English ids `targets`.

    `by_words` is the log odds that their words give for that, or None if no words are known.
    """

    at: Ids
    targets: Ids
    by_words: float | None

    @property
    def is_confirmed(self) -> bool:
        return self.by_words is None or self.by_words >= _CONFIRMED


def mend(length_model: LengthModel, targets: Ids, words: WordEvidence | None) -> Ids:
    """`targets`, the English id of each verse, with the moves that the words confirm."""
    mended = targets.copy()
    for move in propose(length_model, targets, words):
        if move.is_confirmed:
            mended[move.at] = move.targets
    return mended


def propose(length_model: LengthModel, targets: Ids, words: WordEvidence | None) -> Iterator[Move]:
    """Each run of verses that counts, lengths and words together would move."""
    book = length_model.book
    # An abridgement retells several verses under one number, so its words fit many places.
    filled, whole = (
        np.bincount(ids // CHAPTER % CHAPTER, minlength=CHAPTER)[targets // CHAPTER % CHAPTER]
        for ids in (targets, length_model.verses)
    )
    abridged = 2 * filled < whole
    for chapters in _doubtful_passages(length_model, targets):
        at = np.flatnonzero(np.isin(targets // CHAPTER, chapters) & (targets % CHAPTER > 0))
        at = at[np.argsort(targets[at], kind="stable")]
        if abridged[at].all():
            continue
        judge = words if words and words.can_judge(targets[at]) else None
        better = _Passage(length_model, at, targets[at], chapters[-1], judge).realigned()
        moved = np.flatnonzero(better != targets[at])
        for run in np.split(moved, np.flatnonzero(np.diff(moved) > 1) + 1) if len(moved) else ():
            ids, gain = book.ids[at[run]], 0.0 if words else None
            if judge and not abridged[at[run]].all():
                gain = judge.gain(ids, targets[at[run]], better[run])
            yield Move(at[run], better[run], gain)


def _doubtful_passages(length_model: LengthModel, targets: Ids) -> list[Ids]:
    """Runs of chapters that are uneven or look shifted, with their neighbours."""
    # When just two editions disagree, and both count as English does, either could be wrong.
    outvoted = length_model.witnesses[locate(length_model.verses, targets)[0]] >= 2
    gains = np.where(outvoted, length_model.shift_gains(targets), -1.0)
    shifted = ((best_runs(gains) > _WORTH_A_LOOK) & (gains > 0)).any(axis=0)
    ids, pieces = np.unique(targets, return_counts=True)
    odd = np.append(targets[shifted], ids[pieces > 2]) // CHAPTER
    doubtful = np.append(uneven_chapters(length_model.verses, targets), odd)
    if not len(doubtful):
        return []
    chapters = np.intersect1d(doubtful[:, None] + [-1, 0, 1], length_model.verses // CHAPTER)
    return np.split(chapters, np.flatnonzero(np.diff(chapters) > 1) + 1)


class _Passage:
    """The verses at indices `at` of a book, in the order of their proposed English ids."""

    def __init__(
        self,
        length_model: LengthModel,
        at: Ids,
        targets: Ids,
        last_chapter: int,
        words: WordEvidence | None,
    ) -> None:
        self._length_model, self._targets = length_model, targets
        verses, book = length_model.verses, length_model.book
        self._lengths = book.lengths[at]
        self._homes, found = locate(verses, targets)
        self._surplus = ~found
        end = np.searchsorted(verses, (last_chapter + 1) * CHAPTER)
        self._gaps = np.diff(self._homes, append=end)
        self._opens = np.isin(at, book.starts)
        self._closes = np.isin(at, book.ends)
        self._full = self._closes & np.isin(book.ids[at] + 1, verses, invert=True)
        self._offsets = np.arange(-_REACH, _REACH + 1)
        self._may_be_title = (book.number == PSALMS) & (targets % CHAPTER <= 2)
        self._fit_tables: dict[tuple[int, int, bool], Floats] = {}
        self._spanned = book.spanned[at]
        # For one verse and for two, the running total of their words' fits over the slots.
        self._near = near = slice(max(self._homes[0] - _REACH, 0), end + _REACH + _LONGEST_JOIN)
        tables = np.zeros((2, len(at), len(verses[near])))
        if words:
            tables[:] = [words.table(book.ids[at], verses[near], two) for two in (False, True)]
        self._word_totals = np.pad(tables.cumsum(axis=2), ((0, 0), (0, 0), (1, 0)))

    def realigned(self) -> Ids:
        """The English ids along the cheapest path."""
        targets = self._targets.copy()
        for first, slot, step in self._cheapest_path():
            home = self._homes[first]
            if step.is_title:
                targets[first] -= targets[first] % CHAPTER
                continue
            if slot <= home < slot + step.span:
                slot = home
            elif step.span:
                slot += int(self._length_model.expected[slot : slot + step.span].argmax())
            else:
                slot = max(slot - 1, 0)
            for i in range(first, first + step.verses):
                # A verse beyond its chapter's end is at home in the last slot, but has not its id.
                if slot != self._homes[i] or (step.span and self._surplus[first]):
                    targets[i] = self._length_model.verses[slot]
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
        verses = self._length_model.verses
        mid_chapter = verses.take(slots, mode="clip") % CHAPTER > 1
        moved_break = (
            _MOVED_PSALM_BREAK if self._length_model.book.number == PSALMS else _MOVED_BREAK
        )
        costs = _EACH_MOVED + moved_break * (self._opens[:, None] & mid_chapter)
        costs *= self._offsets != 0
        return np.where((slots < 0) | (slots > len(verses)), np.inf, costs)

    def _fits(self, step: _Step) -> Floats:
        key = step.verses, step.span, step.is_title
        if step.is_title and key not in self._fit_tables:
            starts = self._length_model.verses.take(
                self._homes[:, None] + self._offsets, mode="clip"
            )
            is_first = starts == (self._targets - self._targets % CHAPTER + 1)[:, None]
            fits = self._length_model.title_fit(self._lengths)[:, None]
            self._fit_tables[key] = np.where(is_first, fits, -np.inf)
        if key not in self._fit_tables:
            lengths = self._lengths + (step.verses - 1) * np.roll(self._lengths, -1)
            slots = self._homes[:, None] + self._offsets
            fits = self._length_model.fit(lengths[:, None], slots, max(step.span, 1))
            guessed = self._spanned | (np.roll(self._spanned, -1) & (step.verses > 1))
            fits[guessed] = 0
            totals = self._word_totals[step.verses - 1]
            start, end = (
                np.take_along_axis(
                    totals, np.clip(edge - self._near.start, 0, totals.shape[1] - 1), 1
                )
                for edge in (slots, slots + step.span)
            )
            fits += end - start
            inside = slots + step.span <= len(self._length_model.verses)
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
        if self._may_be_title[i]:
            yield _Step(1, 0, skip, ending + _TITLE, is_title=True)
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
