"""Tells from two texts alone whether they are translations of each other, line by line.

Two things hold in any pair of languages. A long line has a long translation. And lines that share
words have translations that share words. So a line should suit its own partner better than the
partners of its neighbours. In texts that are out of step, it does so only half of the time.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Floats = NDArray[np.float64]
Lines = Sequence[Sequence[str]]

# So many lines are compared with each other at a time.
BLOCK = 400
_NEIGHBOURS = (-2, -1, 1, 2)
# A line of fewer tokens, such as an entry in a word list, says nothing either way.
_FEWEST_TOKENS = 3
_STEM = 4
# Lines whose likeness to the others agrees this well are partners, whatever their neighbours do.
_SURE_AGREEMENT = 0.8
# Between the fit of chance, which is .5, and that of the freest translations.
_BORDERLINE, _CHANCE = 0.62, 0.57
# A shorter stretch may be bad luck, and a smaller share is the noise that large corpora have.
_FEWEST_LINES, _LEAST_SHARE = 50, 0.1


def where_they_part(first: Lines, second: Lines) -> int | None:
    """The index of about the first line of a long stretch that fits no better than chance."""
    fit = fits(first, second)
    telling = np.flatnonzero(~np.isnan(fit))
    if len(telling) < _FEWEST_LINES:
        return None
    # The stretch with the greatest sum of doubt.
    doubt = np.cumsum([0, *(_BORDERLINE - fit[telling])])
    end = int(np.argmax(doubt - np.minimum.accumulate(doubt)))
    start = int(np.argmin(doubt[: end + 1]))
    is_long = end - start >= max(_FEWEST_LINES, _LEAST_SHARE * len(telling))
    return int(telling[start]) if is_long and fit[telling[start:end]].mean() < _CHANCE else None


def show_translation(first: Lines, second: Lines) -> bool:
    """Whether the texts themselves show that they belong together, which a few lines seldom do."""
    from scipy.stats import pearsonr

    fit = fits(first, second)
    if len(telling := fit[~np.isnan(fit)]) >= _FEWEST_LINES / 2 and telling.mean() > _BORDERLINE:
        return True
    lengths = _lengths(first), _lengths(second)
    if len(first) < 3 or not all(map(np.ptp, lengths)):
        return False
    return bool(pearsonr(*lengths, alternative="greater").pvalue < 0.02)


def fits(first: Lines, second: Lines) -> Floats:
    """For each line, the share of comparisons that its own partner wins, or NaN."""
    blocks = np.array_split(np.arange(len(first)), len(first) // BLOCK + 1)
    parts = (slice(block[0], block[-1] + 1) for block in blocks if len(block))
    return np.concatenate([[], *(_fits_in_block(first[part], second[part]) for part in parts)])


def _fits_in_block(first: Lines, second: Lines) -> Floats:
    xs, ys = np.log(_lengths(first)), np.log(_lengths(second))
    likeness, other = _likeness(first), _likeness(second)

    def suits(shift: int) -> Floats:
        """By lengths and by words, how well each line suits the partner of one so far away."""
        gap = xs - xs.mean() - np.roll(ys - ys.mean(), shift)
        agreement = np.einsum("ij,ij->i", likeness, np.roll(other, (shift, shift), (0, 1)))
        return np.array([-np.abs(gap), agreement]).round(5)

    own = suits(0)
    wins = np.mean([(np.sign(own - suits(shift)) + 1) / 2 for shift in _NEIGHBOURS], axis=(0, 1))
    wins[own[1] > _SURE_AGREEMENT] = 1
    sizes = np.minimum(list(map(len, first)), list(map(len, second)))
    return np.where(sizes >= _FEWEST_TOKENS, wins, np.nan)


def _lengths(lines: Lines) -> Floats:
    return np.array([sum(map(len, line)) for line in lines], np.float64)


def _likeness(lines: Lines) -> NDArray[np.float32]:
    """For each line, the rare words that it shares with each other, centred and of length 1."""
    numbers: dict[str, int] = {}
    stems = [{numbers.setdefault(t[:_STEM].lower(), len(numbers)) for t in line} for line in lines]
    columns = np.array([stem for line in stems for stem in line])
    rarity = np.log(len(lines) / np.bincount(columns)).astype(np.float32)
    words = sparse.csr_array((rarity[columns], columns, np.cumsum([0, *map(len, stems)])))
    shared = (words @ words.T).toarray()
    norms = np.sqrt(shared.diagonal()).clip(1e-6)
    shared /= np.outer(norms, norms)
    np.fill_diagonal(shared, 0)
    shared -= shared.mean(axis=1, keepdims=True)
    np.fill_diagonal(shared, 0)
    return np.asarray(shared / np.linalg.norm(shared, axis=1, keepdims=True).clip(1e-6))
