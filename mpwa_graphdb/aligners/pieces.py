"""Aligns a long segment in pieces, since a statistical aligner's work grows with its square.

Both sides are cut at the same shares of their length. That loses the few links across a cut, and
gains about as many, since each word has fewer rivals.
"""

from collections.abc import Callable, Sequence

import numpy as np

from mpwa_graphdb.aligners.eflomal import Settings, Side
from mpwa_graphdb.values.links import Links

LONGEST_PIECE = 150
Align = Callable[[Sequence[str], Side, Side, Settings], Links]


def align_in_pieces(
    align: Align, verses: Sequence[str], first: Side, second: Side, settings: Settings
) -> Links:
    """As `align` does it, but no piece has more than `LONGEST_PIECE` tokens on either side."""
    lengths = np.diff(first.offsets), np.diff(second.offsets)
    counts = np.maximum(1, np.ceil(np.maximum(*lengths) / LONGEST_PIECE)).astype(np.int64)
    if counts.max() == 1:
        return align(verses, first, second, settings)
    # For each piece: its sentence, its number within that, and where it starts on each side.
    rows = np.repeat(np.arange(len(counts)), counts)
    numbers = np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]
    starts = [length[rows] * numbers // counts[rows] for length in lengths]
    cut_first, cut_second = (
        Side(side.ids, np.append(side.offsets[rows] + start, side.offsets[-1]))
        for side, start in zip((first, second), starts, strict=True)
    )
    names = list(map(str, range(counts[: len(verses)].sum())))
    found = align(names, cut_first, cut_second, settings)
    pieces = found.rows
    positions = found.first + starts[0][pieces], found.second + starts[1][pieces]
    return Links.from_arrays(verses, rows[pieces], *positions, found.kind, found.weight)
