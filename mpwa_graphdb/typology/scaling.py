"""Places occurrences by how alike the languages render them (Wälchli and Cysouw, 2012)."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigsh

from mpwa_graphdb.typology.source import Floats

Column = Sequence[str | None]


def recurring(column: Column) -> list[str | None]:
    """Without the renderings that occur once, which are mostly wrong links."""
    counts = Counter(column)
    return [word if counts[word] > 1 else None for word in column]


def distances(columns: Sequence[Column]) -> Floats:
    """For two occurrences, the share of editions that render them differently: Hamming's distance.

    Only editions that render both count. One more, imagined edition differs by the average, which
    keeps two occurrences that few editions render from seeming the same or opposite.
    """
    size = len(columns[0])
    words: dict[tuple[int, str], int] = {}
    cells = [
        (row, words.setdefault((edition, word), len(words)))
        for edition, column in enumerate(columns)
        for row, word in enumerate(column)
        if word
    ]
    uses = sparse.csr_array((np.ones(len(cells)), np.transpose(cells)), (size, len(words)))
    rendered = np.array([[word is not None for word in column] for column in columns], float)
    both = rendered.T @ rendered
    differing = both - (uses @ uses.T).toarray()
    found: Floats = (differing + differing.sum() / both.sum()) / (both + 1)
    np.fill_diagonal(found, 0)
    return found


def scale(squared: Floats) -> tuple[Floats, tuple[float, float]]:
    """Classical scaling into two dimensions, with the share of the variance that each explains.

    Hamming's distance is a squared Euclidean one, so it is passed as it is.
    """
    size = len(squared)
    centred = -0.5 * (squared - squared.mean(0) - squared.mean(1)[:, None] + squared.mean())
    if size < 200:
        values, vectors = np.linalg.eigh(centred)
    else:
        values, vectors = eigsh(centred, 2, which="LA", v0=np.random.default_rng(0).random(size))
    values, vectors = values[:-3:-1].clip(0), vectors[:, :-3:-1]
    # An axis has no direction of its own. Its longer tail points right or up.
    points = vectors * np.sqrt(values) * np.where((vectors**3).sum(0) < 0, -1, 1)
    first, second = (values / np.trace(centred)).tolist()
    return points, (first, second)
