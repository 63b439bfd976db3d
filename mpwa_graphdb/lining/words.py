"""How much likelier a group's words are if its sentences correspond than if they do not.

Which word translates which is learnt from the groups found so far, with IBM's Model 1, as Moore
(2002) does. Words that are spelt alike are taken to translate each other from the start.
"""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray
from scipy import sparse

from mpwa_graphdb.compiled import kernel
from mpwa_graphdb.lining.directions import in_both_directions
from mpwa_graphdb.lining.path import LONGEST, Band, Floats, Ints, Path
from mpwa_graphdb.text.folding import fold

_STEM = 5
# The share of a translation's words that its source accounts for, and that Model 1 leaves to none.
_EXPLAINED, _UNLINKED = 0.7, 0.2
_ITERATIONS = 4
# Counts: taken from each pair of stems, given to each stem for its own spelling, and to smooth.
_DISCOUNT, _SPELT_ALIKE, _SMOOTHING = 0.9, 1.0, 0.5
# How quickly two words get less likely to be partners with their distance within a group.
_DIAGONAL = 2.0
_IDEOGRAPH = regex.compile(r"\p{Han}")
# A longer group teaches little, and takes long.
_MOST_CELLS = 10_000


class StemIds(NamedTuple):
    """A document's stems by number: those of sentence s are `ids[offsets[s]:offsets[s + 1]]`."""

    ids: Ints
    offsets: Ints


def numbered(*documents: Sequence[Sequence[str]]) -> list[StemIds]:
    """One stem has one number in all the documents."""
    numbers: dict[str, int] = {}
    found = []
    for sentences in documents:
        known = {
            token: [numbers.setdefault(stem, len(numbers)) for stem in _stems(token)]
            for token in dict.fromkeys(chain.from_iterable(sentences))
        }
        rows = [[id for token in tokens for id in known[token]] for tokens in sentences]
        found.append(StemIds(np.fromiter(chain(*rows), np.int64), np.cumsum([0, *map(len, rows)])))
    return found


def _stems(token: str) -> list[str]:
    """In one book, a Chinese character recurs often enough to be learnt, and a word does not."""
    return list(token) if _IDEOGRAPH.match(token) else [fold(token)[:_STEM]]


class StemTable(NamedTuple):
    """How many times likelier each stem of a source makes those of a target than they are anyway.

    `unknown` is the share of each stem's translations that is not learnt, and could be any word.
    """

    lift: sparse.csr_array
    unknown: Floats


def word_scores(
    first: StemIds, second: StemIds, band: Band, path: Path | None
) -> NDArray[np.float32]:
    """The logarithm of that ratio for each cell and shape, summed over both directions."""
    groups = np.zeros((1, 2), np.int64) if path is None else path

    def explain(side: int, own: Band) -> NDArray[np.float32]:
        source, target = (second, first) if side else (first, second)
        lift, unknown = _learn(source, target, groups[:, ::-1] if side else groups)
        rows = lift.indptr, lift.indices, lift.data
        return _explained(own, source, target, rows, np.cumsum([0, *unknown[source.ids]]))

    return in_both_directions(band, explain)


def _learn(source: StemIds, target: StemIds, path: Path) -> StemTable:
    size = max(source.ids.max(), target.ids.max()) + 1
    xs, ys, tokens, nearness = _cooccurrences(source, target, path)
    pairs, pair = np.unique(xs * size + ys, return_inverse=True)
    rows, columns = np.divmod(pairs, size)
    frequency = np.bincount(target.ids, minlength=size) / len(target.ids)
    unlinked = _UNLINKED * frequency[ys] * np.bincount(tokens, nearness)[tokens]
    probability = frequency[columns] + (rows == columns)
    counts: np.ndarray = np.zeros(len(pairs))
    for _ in range(_ITERATIONS if len(pairs) else 0):
        weight = probability[pair] * nearness
        counts = np.bincount(pair, weight / (np.bincount(tokens, weight)[tokens] + unlinked))
        probability = counts / (np.bincount(rows, counts)[rows] + _SMOOTHING)
    # What one group alone shows is taken away, or else a wrong group would confirm itself.
    kept = sparse.csr_array(((counts - _DISCOUNT).clip(0), (rows, columns)), (size, size))
    kept += sparse.diags_array(_SPELT_ALIKE * (frequency > 0))
    table = sparse.diags_array(1 / (np.bincount(rows, counts, size) + _SPELT_ALIKE)) @ kept
    lift = sparse.csr_array(table @ sparse.diags_array(1 / frequency.clip(1e-9)))
    lift.eliminate_zeros()
    return StemTable(lift, 1 - table.sum(axis=1))


def _cooccurrences(source: StemIds, target: StemIds, path: Path) -> tuple[Ints, Ints, Ints, Floats]:
    """For each two tokens of a group: their stems, the target's token, and how near they lie."""
    x_ends, y_ends = source.offsets[path[:, 0]], target.offsets[path[:, 1]]
    heights, widths = np.diff(x_ends), np.diff(y_ends)
    cells = np.where(heights * widths <= _MOST_CELLS, heights * widths, 0)
    group = np.repeat(np.arange(len(cells)), cells)
    i, j = np.divmod(np.arange(len(group)) - (np.cumsum(cells) - cells)[group], widths[group])
    distance = np.abs((i + 0.5) / heights[group] - (j + 0.5) / widths[group])
    tokens = y_ends[group] + j
    return source.ids[x_ends[group] + i], target.ids[tokens], tokens, np.exp(-_DIAGONAL * distance)


@kernel
def _explained(
    band: Band, source: StemIds, target: StemIds, rows: tuple[Ints, Ints, Floats], unknown: Floats
) -> NDArray[np.float32]:
    """For each cell (i, j) and each m: the score of sentence j, given the m sentences up to i.

    `rows` are a sparse table of lifts, and `unknown` is summed over the source's tokens so far.
    """
    (xs, x_offsets), (ys, y_offsets), (row_starts, columns, lifts) = source, target, rows
    scores = np.zeros((band.starts[-1], LONGEST), np.float32)
    # For each stem of the target, its summed lifts by each of the last few sentences.
    sums = np.zeros((len(row_starts), LONGEST))
    for i in range(1, len(band.low)):
        for x in xs[x_offsets[max(i - 1 - LONGEST, 0)] : x_offsets[max(i - LONGEST, 0)]]:
            for at in range(row_starts[x], row_starts[x + 1]):
                sums[columns[at], i % LONGEST] = 0
        for x in xs[x_offsets[i - 1] : x_offsets[i]]:
            for at in range(row_starts[x], row_starts[x + 1]):
                sums[columns[at], i % LONGEST] += lifts[at]
        firsts = x_offsets[max(i - LONGEST, 0) : i][::-1]
        weights = _EXPLAINED / (x_offsets[i] - firsts)
        floors = 1 - _EXPLAINED + weights * (unknown[x_offsets[i]] - unknown[firsts])
        products = np.ones(LONGEST)
        for j in range(max(band.low[i], 1), band.high[i] + 1):
            for at in range(y_offsets[j - 1], y_offsets[j]):
                total = 0.0
                for m in range(len(firsts)):
                    total += sums[ys[at], (i - m) % LONGEST]
                    products[m] *= floors[m] + weights[m] * total
                # A logarithm is slow, so it is taken only before a product could overflow.
                if at % 32 == 31 or at == y_offsets[j] - 1:
                    for m in range(len(firsts)):
                        scores[band.starts[i] + j - band.low[i], m] += np.log(products[m])
                        products[m] = 1
    return scores
