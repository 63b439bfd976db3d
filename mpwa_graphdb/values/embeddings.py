"""What a pretrained encoder makes of a segment, and of a pair's segments side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Embedding:
    """A segment's subwords: `vectors[layer, s]`, and the position of the token that s belongs to.

    Not each of its `tokens` need have a subword: an invisible character has none.
    """

    vectors: Floats
    positions: NDArray[np.int32]
    tokens: int


@dataclass(frozen=True, eq=False)
class Similarities:
    """Named columns over a batch of verses.

    Those of `cells` and `sided` have a number for every two tokens of a verse, in the order of
    `Grid`. Those of `sided` and `tokens` come once for each edition of the pair.
    """

    cells: Mapping[str, Floats]
    sided: Sequence[Mapping[str, Floats]]
    tokens: Sequence[Mapping[str, Floats]]


def unit(vectors: Floats) -> Floats:
    """The same directions at length 1, so that their products are cosines."""
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-9))
