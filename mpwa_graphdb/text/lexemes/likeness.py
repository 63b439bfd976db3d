"""Compares the letters of many pairs of words at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.compiled import kernel

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Only so many first letters of a word are compared.
LONGEST = 32


class Stems(NamedTuple):
    """For each pair of words, the longest run of letters that both have, and what is around it.

    The last two have a row for either word. Equal letters have equal hashes.
    """

    length: Ints
    hash: Ints
    letters_before: Ints
    hash_after: Ints


@dataclass(frozen=True, eq=False)
class Spellings:
    """Words as rows of code points."""

    letters: Ints
    lengths: Ints

    @classmethod
    def of(cls, words: Sequence[str]) -> "Spellings":
        letters = np.array(words, f"U{LONGEST}").view(np.uint32).reshape(len(words), LONGEST)
        lengths = np.fromiter(map(len, words), np.int64, len(words))
        return cls(letters.astype(np.int64), np.minimum(lengths, LONGEST))

    def similarity(self, first: Ints, second: Ints) -> Floats:
        """The share of two words' letters that both have in the same order, from 0 to 1."""
        shared = _shared_letters(self.letters, self.lengths, first, second)
        return np.asarray(2 * shared / (self.lengths[first] + self.lengths[second]))

    def stems(self, first: Ints, second: Ints) -> Stems:
        return Stems(*_stems(self.letters, self.lengths, first, second))

    def runs(self) -> tuple[Ints, Ints]:
        """The hash of every run of letters, once for each word that has it, and that word."""
        return _runs(self.letters, self.lengths)


@kernel
def _hash(letters: Ints) -> int:
    value = 0
    for letter in letters:
        value = value * 1_000_003 + letter
    return value


@kernel
def _shared_letters(letters: Ints, lengths: Ints, first: Ints, second: Ints) -> Ints:
    """The length of the longest common subsequence."""
    found = np.zeros(len(first), np.int64)
    table = np.zeros((LONGEST + 1, LONGEST + 1), np.int64)
    for pair in range(len(first)):
        a, b = first[pair], second[pair]
        for i in range(lengths[a]):
            for j in range(lengths[b]):
                if letters[a, i] == letters[b, j]:
                    table[i + 1, j + 1] = table[i, j] + 1
                else:
                    table[i + 1, j + 1] = max(table[i, j + 1], table[i + 1, j])
        found[pair] = table[lengths[a], lengths[b]]
    return found


@kernel
def _stems(
    letters: Ints, lengths: Ints, first: Ints, second: Ints
) -> tuple[Ints, Ints, Ints, Ints]:
    length, stem = np.zeros(len(first), np.int64), np.zeros(len(first), np.int64)
    before, after = np.zeros((2, len(first)), np.int64), np.zeros((2, len(first)), np.int64)
    table = np.zeros((LONGEST + 1, LONGEST + 1), np.int64)
    for pair in range(len(first)):
        a, b = first[pair], second[pair]
        longest = end_a = end_b = 0
        for i in range(lengths[a]):
            for j in range(lengths[b]):
                run = table[i, j] + 1 if letters[a, i] == letters[b, j] else 0
                table[i + 1, j + 1] = run
                if run > longest:
                    longest, end_a, end_b = run, i + 1, j + 1
        length[pair], stem[pair] = longest, _hash(letters[a, end_a - longest : end_a])
        before[0, pair], before[1, pair] = end_a - longest, end_b - longest
        after[0, pair] = _hash(letters[a, end_a : lengths[a]])
        after[1, pair] = _hash(letters[b, end_b : lengths[b]])
    return length, stem, before, after


@kernel
def _runs(letters: Ints, lengths: Ints) -> tuple[Ints, Ints]:
    most = (lengths * (lengths + 1) // 2).sum()
    hashes, owners = np.zeros(most, np.int64), np.zeros(most, np.int64)
    filled = 0
    for word in range(len(lengths)):
        own = filled
        for start in range(lengths[word]):
            for end in range(start + 1, lengths[word] + 1):
                value = _hash(letters[word, start:end])
                if value not in hashes[own:filled]:
                    hashes[filled], owners[filled] = value, word
                    filled += 1
    return hashes[:filled], owners[:filled]
