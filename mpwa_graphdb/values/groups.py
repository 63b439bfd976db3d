"""Moves links between the verses of a pair, where a group is one, and other cuts of the text."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links

# Some tokens of each of two editions, as `Outline.window` gives them.
Windows = tuple[range, range]


class Cell(NamedTuple):
    """A segment of each edition by its own id, and the positions at which they start in `verse`."""

    verse: str
    first: str
    second: str
    i: int = 0
    j: int = 0


def recut(
    links: Links, old: Sequence[Windows], verses: Sequence[str], new: Sequence[Windows]
) -> Links:
    """Links whose verses lie in the windows `old`, as links of `verses`, which lie in the `new`.

    A link is in each verse whose windows hold both its ends, and that may be none.
    """
    was, now = _bounds(old), _bounds(new)
    rows = links.rows
    xs, ys = links.first + was[rows, 0], links.second + was[rows, 2]
    order = np.argsort(xs, kind="stable")
    starts, ends = np.searchsorted(xs[order], now[:, :2].T)
    counts = ends - starts
    rows = np.repeat(np.arange(len(verses)), counts)
    at = order[np.arange(len(rows)) + np.repeat(ends - np.cumsum(counts), counts)]
    is_inside = (now[rows, 2] <= ys[at]) & (ys[at] < now[rows, 3])
    rows, at = rows[is_inside], at[is_inside]
    first, second = xs[at] - now[rows, 0], ys[at] - now[rows, 2]
    return Links.from_arrays(verses, rows, first, second, links.kind[at], links.weight[at])


def cells_of(pair: Pair, verse: str) -> list[Cell]:
    """Each segment of the first edition in a verse, with each of the second."""
    if verse not in pair.groups:
        return [Cell(verse, pair.own[0].to_own[verse], pair.own[1].to_own[verse])]
    xs, ys = (starts_of(pair, side, verse).items() for side in (0, 1))
    return [Cell(verse, x, y, i, j) for (x, i), (y, j) in product(xs, ys)]


def starts_of(pair: Pair, side: int, verse: str) -> dict[str, int]:
    """The position at which each of an edition's segments starts in a verse, by its own id."""
    outline, starts, position = pair.own[side], {}, 0
    for member in pair.members(side, verse):
        starts[outline.to_own[member]] = position
        position += outline.size[member]
    return starts


def by_cells(pair: Pair, links: Links) -> tuple[list[Cell], Links]:
    """The cells of the links' verses, and a row of links for each, counted within its segments."""
    cells = [cell for verse in links.verses for cell in cells_of(pair, verse)]
    if len(cells) == len(links.verses):
        return cells, links
    first, second = pair.own
    new = [
        (
            first.window([first.to_shared[cell.first]]),
            second.window([second.to_shared[cell.second]]),
        )
        for cell in cells
    ]
    old = list(map(pair.windows, links.verses))
    return cells, recut(links, old, [cell.verse for cell in cells], new)


def by_segments(pair: Pair, links: Links) -> Links:
    """Under the shared ids of the first edition's segments. The second's positions stay."""
    if pair.groups.keys().isdisjoint(links.verses):
        return links
    old = list(map(pair.windows, links.verses))
    new = {
        member: (pair.own[0].window([member]), second)
        for verse, (_, second) in zip(links.verses, old, strict=True)
        for member in pair.members(0, verse)
    }
    return recut(links, old, list(new), list(new.values()))


def partly_linked(pair: Pair, gold: Links) -> list[str]:
    """The spans that are left out, and the groups whose gold does not reach their last segments."""
    found = list(gold.within(pair.left_out).verses)
    for verse, links in gold.within(pair.groups.keys() - found).items():
        lasts = (max(starts_of(pair, side, verse).values()) for side in (0, 1))
        if not all(any(link[side] >= last for link in links) for side, last in enumerate(lasts)):
            found.append(verse)
    return found


def _bounds(windows: Sequence[Windows]) -> NDArray[np.int64]:
    ends = [(xs.start, xs.stop, ys.start, ys.stop) for xs, ys in windows]
    return np.array(ends, np.int64).reshape(-1, 4)
