"""Verse lengths as evidence: a verse that is long in one translation is long in the others."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from zlib import crc32

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray

from mpwa_graphdb.text.numbering.profiles import CHAPTER, PSALMS, Book, Floats, Ids, locate
from mpwa_graphdb.text.numbering.traditions import english_verses

PANEL_SIZE = 12
SHIFTS = (-3, -2, -1, 1, 2, 3)

# Spreads of log length: around other editions' (noise), and among a book's verses.
_USUAL_NOISE, _NOISE_LIMITS, _NOISE_A_QUANTILE = 0.15, (0.10, 0.20), 2.2
_LEAST_SPREAD = 0.22
_TITLE_LOG, _TITLE_SPREAD = -0.7, 0.35  # a psalm's title is about half as long as a verse
_BLIND_JOIN = 0.9
_WINDOW = 15
# Translators move clauses between verses, so one misfit must not outweigh a few good fits.
_WORST_FIT = -3.0
_MOST_GAIN = 2.5


@dataclass(frozen=True, eq=False)
class LengthModel:
    """Measures one edition's book against the lengths that others have for the English verses.

    A *slot* is an index into `verses`. `witnesses` counts the editions behind each `expected`
    log length; where there are none, a verse of ordinary length is expected.
    """

    book: Book
    verses: Ids
    expected: Floats
    witnesses: Ids
    noise: float = _USUAL_NOISE

    @classmethod
    def uninformed(cls, book: Book) -> "LengthModel":
        """The model of an edition that is alone."""
        verses = english_verses(book.number)
        return cls(book, verses, np.zeros(len(verses)), np.zeros(len(verses), np.int64))

    def calibrated(self, targets: Ids) -> "LengthModel":
        """The same, allowing for this edition's freedom and for passages where it is wordier.

        Lists of names, for one, are short in English and long in Chinese.
        """
        slots, found = locate(self.verses, targets)
        found &= (self.witnesses[slots] > 0) & ~self.book.spanned
        if found.sum() < _WINDOW:
            return LengthModel.uninformed(self.book)
        slots, errors = slots[found], self.book.logs[found] - self.expected[slots[found]]
        windows = sliding_window_view(np.pad(errors, _WINDOW // 2, "reflect"), _WINDOW)
        drift = np.sort(windows)[:, _WINDOW // 3 : -(_WINDOW // 3)].mean(axis=1)
        order = np.argsort(slots)
        bias = np.interp(np.arange(len(self.verses)), slots[order], drift[order])
        # A low quantile still measures the verses that are in step when most are not.
        noise = np.clip(_NOISE_A_QUANTILE * np.quantile(abs(errors - drift), 0.4), *_NOISE_LIMITS)
        expected = self.expected + bias * (self.witnesses > 0)
        return replace(self, expected=expected, noise=float(noise))

    def fit(self, length: ArrayLike, slot: ArrayLike, span: ArrayLike = 1) -> Floats:
        """The log odds that a text this long is `span` verses from `slot` on, not any verse."""
        sizes, unknown = self._totals
        start = np.minimum(np.maximum(slot, 0), len(self.verses) - 1)
        end = np.minimum(start + np.asarray(span), len(self.verses))
        blind = unknown[end] > unknown[start]
        spread = np.where(blind, self._spread, self.noise)
        odds = self._odds(length, np.log(sizes[end] - sizes[start]), spread)
        # Some single verses are simply long, so being long proves little without a witness.
        return np.where(blind, np.minimum(odds, _BLIND_JOIN * (end - start)), odds)

    def title_fit(self, length: ArrayLike) -> Floats:
        """The log odds that a text of this length is a psalm's title, not a verse."""
        return self._odds(length, _TITLE_LOG, _TITLE_SPREAD)

    def shift_gains(self, targets: Ids) -> Floats:
        """How much better each verse would fit each of `SHIFTS` away from its English id."""
        slots, found = locate(self.verses, targets)
        moved = slots + np.array(SHIFTS)[:, None]
        inside = found & ~self.book.spanned & (moved >= 0) & (moved < len(self.verses))
        lengths = self.book.lengths
        gains = self.fit(lengths, moved) - self.fit(lengths, slots)
        return np.where(inside, np.minimum(gains, _MOST_GAIN), 0)

    def _odds(self, length: ArrayLike, mean: Floats | float, spread: ArrayLike) -> Floats:
        log = np.log(length) - self.book.scale
        odds = _log_density(log - mean, spread) - _log_density(log, self._spread)
        return np.maximum(odds, _WORST_FIT)

    @cached_property
    def _spread(self) -> float:
        return max(0.85 * float(self.book.logs.std()), _LEAST_SPREAD)

    @cached_property
    def _totals(self) -> Floats:
        columns = np.exp(self.expected), self.witnesses == 0
        return np.hstack([np.zeros((2, 1)), np.cumsum(columns, axis=1)])


def _log_density(error: ArrayLike, spread: ArrayLike) -> Floats:
    """Student's t with 5 degrees of freedom, up to a constant."""
    return np.asarray(-np.log(spread) - 3 * np.log1p(np.divide(error, spread) ** 2 / 5))


def best_runs(gains: Floats) -> Floats:
    """The greatest sum of consecutive gains that ends at each verse."""
    totals = np.cumsum(gains, axis=-1)
    return np.asarray(totals - np.minimum(np.minimum.accumulate(totals, axis=-1), 0))


def choose_panel(books: Mapping[str, Book]) -> list[str]:
    """The editions of a book that the others are measured against: a few of the most complete."""
    most = max(len(book.ids) for book in books.values())
    names = [name for name, book in books.items() if 2 * len(book.ids) > most]
    # A hash spreads the panel over languages, where the alphabet would pick related ones.
    return sorted(names, key=lambda name: (crc32(name.encode()), name))[:PANEL_SIZE]


class Panel:
    """The lengths that a few editions, each placed at its English ids, have for one book."""

    def __init__(self, placed: Mapping[str, tuple[Book, Ids]]) -> None:
        self._rows = {name: _log_lengths(*placement) for name, placement in placed.items()}

    def length_model(self, name: str, book: Book, targets: Ids) -> LengthModel:
        """The model for an edition placed roughly at `targets`, by the other editions."""
        others = [row for other, row in self._rows.items() if other != name]
        if not others:
            return LengthModel.uninformed(book)
        rows = np.sort(others, axis=0)  # the absent, being NaN, go last
        count = np.isfinite(rows).sum(axis=0)
        middle = np.take_along_axis(rows, np.array([(count - 1) // 2, count // 2]), axis=0)
        expected = np.nan_to_num(middle.mean(axis=0))
        return LengthModel(book, english_verses(book.number), expected, count).calibrated(targets)


def _log_lengths(book: Book, targets: Ids) -> Floats:
    """An edition's log length in each slot, or NaN where it may mislead."""
    verses = english_verses(book.number)
    sure = reliable(book, targets)
    row = np.full(len(verses), np.nan)
    row[locate(verses, targets[sure])[0]] = book.logs[sure]
    # Some editions count a psalm's title into its first verse.
    row[(verses % CHAPTER == 1) & (book.number == PSALMS)] = np.nan
    return row


def reliable(book: Book, targets: Ids) -> NDArray[np.bool_]:
    """Which verses can be trusted to hold their English verse, and nothing else."""
    verses = english_verses(book.number)
    slots, found = locate(verses, targets)
    pieces = np.bincount(slots[found], minlength=len(verses))
    # The verse before a gap may hold the missing text as well.
    before_gap = np.append((pieces[1:] == 0) & (np.diff(verses) == 1), False)
    near_uneven = np.isin(verses // CHAPTER, uneven_chapters(verses, targets)[:, None] + [-1, 0, 1])
    return np.asarray(found & ~book.spanned & ((pieces == 1) & ~before_gap & ~near_uneven)[slots])


def uneven_chapters(verses: Ids, targets: Ids) -> Ids:
    """The English chapters that `targets` enter but do not end with."""
    ends = verses[np.diff(verses // CHAPTER, append=-1) != 0]
    ordered = np.sort(targets)
    reached = ordered[locate(ordered, ends // CHAPTER * CHAPTER + CHAPTER - 1)[0]]
    uneven = (reached != ends) & (reached // CHAPTER == ends // CHAPTER)
    return np.asarray(ends[uneven] // CHAPTER)
