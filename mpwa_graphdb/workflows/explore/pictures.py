"""Decides what the picture of a verse in the viewer holds."""

from collections.abc import Iterable
from itertools import pairwise

from mpwa_graphdb.formats.svg import Layout, Line, write_svg
from mpwa_graphdb.workflows.explore.browse import View
from mpwa_graphdb.workflows.shared.verses import GOLD, VerseLink


def draw_view(view: View, layout: Layout | None = None) -> str:
    """A view's editions as SVG, with the pair's gold beneath the run's links."""
    own = dict.fromkeys(_lines([*(view.gold or ()), *view.verse.links]))
    lines = [[*own, *indirect_lines(view)]]
    lines += [_between(view, upper, lower) for upper, lower in pairwise(view.drawn[1:])]
    # Gold stays in the legend, since a correction may add some at any moment.
    return write_svg(view.verse.picture(view.drawn, lines), layout, explained=GOLD)


def indirect_lines(view: View) -> list[Line]:
    """The lines of a pair that has no links of its own here, by way of the pivot."""
    has_own = view.verse.run or view.gold is not None or view.outdated
    return [] if has_own else _between(view, *view.drawn[:2])


def _lines(links: Iterable[VerseLink]) -> list[Line]:
    return [link.line() for link in links]


def _stored(view: View, first: str, second: str) -> list[Line] | None:
    if best := view.best.get((first, second)):
        return _lines(best.links)
    if best := view.best.get((second, first)):
        return [Line(j, i, kind) for i, j, kind in _lines(best.links)]
    return None


def _between(view: View, upper: str, lower: str) -> list[Line]:
    """Two editions' best links. Those that have none are joined by way of the pair or the pivot."""
    if (stored := _stored(view, upper, lower)) is not None:
        return stored
    cells = {
        (left.first, right.second)
        for middle in (*view.drawn[:2], view.pivot)
        for left in _stored(view, upper, middle) or ()
        for right in _stored(view, middle, lower) or ()
        if left.second == right.first and "attached" not in (left.kind, right.kind)
    }
    return [Line(i, j, "indirect") for i, j in sorted(cells)]
