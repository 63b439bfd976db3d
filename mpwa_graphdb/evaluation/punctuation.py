"""Leaves out the links of punctuation marks, which most projects' gold never has."""

from collections.abc import Iterable, Sequence

import numpy as np

from mpwa_graphdb.text.punctuation import is_punctuation
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import MAX_TOKENS


def punctuation_marks(segments: Iterable[Sequence[str]]) -> list[int]:
    """One integer for the verse and position of each punctuation mark."""
    return [
        row * MAX_TOKENS + position
        for row, tokens in enumerate(segments)
        for position, token in enumerate(tokens)
        if is_punctuation(token)
    ]


def between_words(links: Links, marks: Sequence[Sequence[int]]) -> Links:
    """The links that touch none of the two editions' `punctuation_marks` in the same verses."""
    starts = links.rows * MAX_TOKENS
    first, second = map(np.isin, (starts + links.first, starts + links.second), marks)
    return links.where(~(first | second))
