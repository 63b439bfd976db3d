"""The verses that the shipped network was trained on, so that it is not scored on them.

A verse is known by a hash of its two texts' letters, whatever its id and its editions' names.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import compress
from pathlib import Path
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.text.porting import letters

SEEN = Path(__file__).with_name("seen.npy")
# The methods that are the shipped network, or begin as it.
NETWORK_METHODS = ("pretrained", "trained")
Texts = Iterable[Sequence[str]]


def hashes(first: Texts, second: Texts) -> NDArray[np.uint32]:
    """One for each verse, the same in either order of the editions."""
    spelt = (["".join(map(letters, tokens)) for tokens in texts] for texts in (first, second))
    both = (" ".join(sorted(verse)) for verse in zip(*spelt, strict=True))
    return np.array([crc32(verse.encode()) for verse in both], np.uint32)


def were_seen(first: Texts, second: Texts) -> NDArray[np.bool_]:
    """For each verse of two editions, given as its tokens, whether the network knows its gold."""
    return np.isin(hashes(first, second), _shipped())


def seen_verses(verses: Sequence[str], first: Texts, second: Texts) -> set[str]:
    """Those of `verses`, whose tokens are given, that `were_seen`."""
    return set(compress(verses, were_seen(first, second)))


@cache
def _shipped() -> NDArray[np.uint32]:
    return np.asarray(np.load(SEEN, allow_pickle=False), np.uint32)
