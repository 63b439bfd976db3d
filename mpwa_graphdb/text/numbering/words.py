"""Words as evidence: a verse in its right place has the counterparts of the other editions' words.

The counterparts are learnt from the editions themselves. Most verses are in the right place from
the start, so "Jerusalem" in a witness soon predicts the piece "erus" in any edition that spells it
so, and "sheep" predicts "lamm". A verse that has the predicted pieces belongs with the witness's.
"""

from array import array
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np
from scipy.sparse import csr_array, hstack

from mpwa_graphdb.text.folding import fold
from mpwa_graphdb.text.numbering.profiles import Floats, Ids, Profile, covered, locate

_PIECE = 4  # letters; languages inflect at either end of a word, so its stem may be anywhere
_LONGEST_WORD = 20
_HASH_BITS, _KNUTHS_MULTIPLIER = 18, 2654435761
_FEWEST_TOGETHER = 3
# A piece in a greater share, and number, of the verses says little and costs much time.
_MOST_COMMON, _NEVER_COMMON = 0.04, 40
_LEAST_LIKELY, _MOST_LIKELY = 0.25, 0.8  # that a verse has the counterpart of a witness's word
_LEAST_LIFT = 4.0  # times likelier than in any other verse
# The words of a verse are not independent, so their log odds would add up to too much.
_DISCOUNT = 0.5


@dataclass(frozen=True, eq=False)
class Placed:
    """An edition's verse ids, ascending, with their English ids, or 0 where those are in doubt."""

    profile: Profile
    ids: Ids
    targets: Ids


class Witnesses:
    """The words that a few editions have in each English verse. They are read when needed."""

    def __init__(self, placed: Sequence[Placed]) -> None:
        self._placed = placed
        self.verses = np.unique(np.concatenate([[0], *(each.targets for each in placed)]))
        self._has = {each.profile.name: np.isin(self.verses, each.targets) for each in placed}
        self._read: dict[str, csr_array] = {}

    def words(self, without: str) -> csr_array:
        """A row for each of `verses`, and a column for each word of each other edition."""
        return csr_array(hstack([self._words(each) for each in self._others(without)]))

    def counts(self, without: str) -> Ids:
        """How many other editions have each of `verses`. The first, 0, stands for any other id."""
        counts = np.zeros(len(self.verses), np.int64)
        for other in self._others(without):
            counts[1:] += self._has[other.profile.name][1:]
        return counts

    def _others(self, name: str) -> list[Placed]:
        return [each for each in self._placed if each.profile.name != name]

    def _words(self, placed: Placed) -> csr_array:
        name = placed.profile.name
        if name not in self._read:
            known = np.flatnonzero(placed.targets)
            rows = np.searchsorted(self.verses, placed.targets[known])
            placing = _ones(rows, known, (len(self.verses), len(placed.ids)))
            found = _binary(placing @ _pieces_by_verse(placed, only_starts=True))
            self._read[name] = found[:, np.flatnonzero(_counts(found) >= _FEWEST_TOGETHER)]
        return self._read[name]


class WordEvidence:
    """Judges where one edition's verses belong. Nothing is read or learnt until it is asked."""

    def __init__(self, placed: Placed, witnesses: Witnesses) -> None:
        self._placed, self._witnesses = placed, witnesses
        self._counts = witnesses.counts(placed.profile.name)

    def can_judge(self, verses: Ids) -> bool:
        """Whether any witness has any of these English verses."""
        rows, known = locate(self._witnesses.verses, verses)
        return bool(self._counts[rows[known]].any())

    def fit(self, ids: Ids, verses: Ids) -> Floats:
        """The log odds that each own verse holds the English verse at the same index."""
        hits, misses = self._expected(verses)
        return np.asarray((self._found(ids) * hits).sum(axis=1) + misses)

    def gain(self, ids: Ids, old: Ids, new: Ids) -> float:
        """The log odds that these own verses hold the English verses `new`, and not `old`."""
        return float((self.fit(ids, new) - self.fit(ids, old)).sum())

    def table(self, ids: Ids, verses: Ids, with_next: bool = False) -> Floats:
        """`fit` for each own verse, alone or `with_next` of `ids`, in each English verse."""
        found = self._found(ids)
        if with_next:
            found = _binary(found + self._found(np.roll(ids, -1)))
        hits, misses = self._expected(verses)
        return np.asarray((found @ hits.T).toarray() + misses)

    def _found(self, ids: Ids) -> csr_array:
        return self._pieces[locate(self._placed.ids, ids)[0]]

    def _expected(self, verses: Ids) -> tuple[csr_array, Floats]:
        rows, known = locate(self._witnesses.verses, verses)
        hits, misses = self._odds
        return hits[rows * known], misses[rows * known]

    @cached_property
    def _pieces(self) -> csr_array:
        found = _pieces_by_verse(self._placed, only_starts=False)
        return found[:, np.flatnonzero(_counts(found) >= _FEWEST_TOGETHER)]

    @cached_property
    def _odds(self) -> tuple[csr_array, Floats]:
        """For each English verse, what each piece adds to its log odds, and those without any."""
        words = self._witnesses.words(self._placed.profile.name)
        rows, known = locate(self._witnesses.verses, self._placed.targets)
        known &= self._counts[rows] > 0
        word, piece, likely, usual = _counterparts(words[rows[known]], self._pieces[known])
        miss = np.log((1 - likely) / (1 - usual))
        gain = csr_array(
            (np.log(likely / usual) - miss, (word, piece)), (words.shape[1], self._pieces.shape[1])
        )
        share = _DISCOUNT / np.maximum(self._counts, 1)
        misses = words @ np.bincount(word, miss, words.shape[1])
        return csr_array((words @ gain).multiply(share[:, None])), misses * share


def _counterparts(words: csr_array, pieces: csr_array) -> tuple[Ids, Ids, Floats, Floats]:
    """Each word that predicts a piece, that piece, and its chance with the word and in any verse.

    The rows of the two are parallel verses. The piece is the one with the best Dice coefficient.
    """
    verses = words.shape[0]
    word_counts, piece_counts = _counts(words), _counts(pieces)
    common = max(_MOST_COMMON * verses, _NEVER_COMMON)
    word, piece = (
        np.flatnonzero((counts >= _FEWEST_TOGETHER) & (counts <= common))
        for counts in (word_counts, piece_counts)
    )
    together = csr_array(words[:, word].T) @ pieces[:, piece]
    often = np.flatnonzero(together.data >= _FEWEST_TOGETHER)
    word = word[np.searchsorted(together.indptr, often, "right") - 1]
    piece = piece[together.indices[often]]
    # One of the meetings may be in the very verse that is to be judged.
    both = together.data[often] - 1.0
    likely, usual = both / word_counts[word], piece_counts[piece] / max(verses, 1)
    good = np.flatnonzero((likely >= _LEAST_LIKELY) & (likely >= _LEAST_LIFT * usual))
    dice = both[good] / (word_counts[word[good]] + piece_counts[piece[good]])
    good = good[np.lexsort((-dice, word[good]))]
    best = good[np.diff(word[good], prepend=-1) != 0]
    return word[best], piece[best], np.minimum(likely[best], _MOST_LIKELY), usual[best]


def _pieces_by_verse(placed: Placed, only_starts: bool) -> csr_array:
    """A row for each verse and a column for each piece. Every verse of a span has all its words."""
    forms: dict[str, int] = defaultdict(count().__next__)
    rows = {id: row for row, id in enumerate(placed.ids.tolist())}
    verses: list[int] = []
    ends, tokens = [0], array("i")
    for segment in placed.profile.read() if placed.profile.read else ():
        for id in covered(segment.verse, segment.through):
            if id in rows:
                tokens.extend(map(forms.__getitem__, segment.tokens))
                verses.append(rows[id])
                ends.append(len(tokens))
    columns = np.array(tokens, np.int32), np.array(ends, np.int32)
    text = csr_array((np.ones(len(tokens), np.float32), *columns), (len(verses), len(forms)))
    placing = _ones(np.array(verses), np.arange(len(verses)), (len(rows), len(verses)))
    return _binary(placing @ text @ _pieces_by_form(list(forms), only_starts))


def _pieces_by_form(forms: Sequence[str], only_starts: bool) -> csr_array:
    """A row for each form, with its start and end and every other piece between, by their hash."""
    words = np.array(list(map(fold, forms)), f"U{_LONGEST_WORD}")
    letters = words.view(np.uint32).reshape(len(forms), _LONGEST_WORD)
    size = _PIECE + only_starts
    last = np.maximum(np.count_nonzero(letters, axis=1) - size, 0)[:, None] * (not only_starts)
    starts = np.arange(_LONGEST_WORD - size + 1)
    form, start = np.nonzero((starts == last) | ((starts < last) & (starts % 2 == 0)))
    hashes = np.zeros(len(form), np.uint32)
    for offset in range(size):
        hashes = (hashes + letters[form, start + offset]) * np.uint32(_KNUTHS_MULTIPLIER)
    return _ones(form, hashes >> (32 - _HASH_BITS), (len(forms), 1 << _HASH_BITS))


def _ones(rows: np.ndarray, columns: np.ndarray, shape: tuple[int, int]) -> csr_array:
    at = rows.astype(np.int32), columns.astype(np.int32)
    return csr_array((np.ones(len(rows), np.float32), at), shape)


def _counts(matrix: csr_array) -> Ids:
    """How many rows have each column."""
    return np.bincount(matrix.indices, minlength=matrix.shape[1])


def _binary(matrix: csr_array) -> csr_array:
    matrix.data[:] = 1
    return matrix
