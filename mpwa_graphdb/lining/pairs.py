"""Lines up two documents, in rounds that each learn from the groups of the one before."""

from collections.abc import Sequence

import numpy as np

from mpwa_graphdb.lining.lengths import Lengths
from mpwa_graphdb.lining.meanings import Meanings, meaning_scores
from mpwa_graphdb.lining.path import SHAPES, Band, Floats, Path, best_path
from mpwa_graphdb.lining.words import StemIds, numbered, word_scores

# The tokens of each sentence.
Document = Sequence[tuple[str, ...]]

# For each round: how far from the last path it looks, and the weight of the words' evidence.
# The first has no words but those that are spelt alike.
_ROUNDS = (40, 0.1), (40, 0.4), (12, 0.4), (12, 0.4)
_WIDEST = 320
# With an encoder, its evidence has this weight, and the learnt words keep this share of theirs.
_MEANINGS, _WORDS_BESIDE = 0.15, 0.5
_OMISSION, _FURTHER_OMISSION = -5.0, -1.0
# In translations at large, each further sentence makes a group rarer, and more so on both sides.
_A_SENTENCE, _ON_BOTH_SIDES = -1.8, -1.0
# They count as much as so many groups of the documents themselves.
_USUAL_GROUPS = 30


def line_up_pair(first: Document, second: Document, meanings: Sequence[Meanings] = ()) -> Path:
    """`meanings` are those of both documents, where there is an encoder."""
    stems = numbered(first, second)
    lengths = Lengths.of(*(np.array([1 + sum(map(len, s)) for s in d]) for d in (first, second)))
    path, known = diagonal(lengths), None
    for radius, weight in _ROUNDS:
        while radius <= _WIDEST:
            band = Band.around(path, radius)
            path = _best(band, lengths, stems, meanings, known, weight)
            if not band.confines(path):
                break
            radius *= 2
        known, lengths = path, lengths.fitted(path)
    return path


def diagonal(lengths: Lengths) -> Path:
    """The cells at which equal shares of both documents have been read."""
    xs, ys = (np.cumsum([0, *each]) / each.sum() for each in (lengths.first, lengths.second))
    columns = np.searchsorted(ys, xs).clip(max=len(ys) - 1)
    return np.array([*enumerate(columns[:-1]), (len(xs) - 1, len(ys) - 1)])


def _best(
    band: Band,
    lengths: Lengths,
    stems: Sequence[StemIds],
    meanings: Sequence[Meanings],
    known: Path | None,
    weight: float,
) -> Path:
    scores = word_scores(stems[0], stems[1], band, known)
    scores *= weight
    if meanings:
        scores *= _WORDS_BESIDE
        scores += _MEANINGS * meaning_scores(meanings[0], meanings[1], band)
    scores += lengths.scores(band)
    scores += _shape_scores(known)
    return best_path(band, scores, _OMISSION, _FURTHER_OMISSION)


def _shape_scores(path: Path | None) -> Floats:
    """The logarithm of each shape's share, in a path and in translations at large."""
    further, on_both_sides = SHAPES.sum(axis=1) - 2, SHAPES.min(axis=1) - 1
    usual = np.exp(_A_SENTENCE * further + _ON_BOTH_SIDES * on_both_sides)
    counts = _USUAL_GROUPS * usual / usual.sum()
    if path is not None:
        counts += (np.diff(path, axis=0)[:, None] == SHAPES).all(axis=2).sum(axis=0)
    return np.asarray(np.log(counts / counts.sum()))
