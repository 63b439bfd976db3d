"""Decides what the picture of a verse in the viewer holds."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from mpwa_graphdb.formats.svg import Layout, Line, write_svg
from mpwa_graphdb.text.languages import language_name
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.browse import View
from mpwa_graphdb.workflows.shared.verses import GOLD, VerseLink


def draw_view(view: View, layout: Layout | None = None) -> str:
    """A view's editions as SVG, with the pair's gold beneath the run's links."""
    own = dict.fromkeys(_lines([*(view.gold or ()), *view.verse.links]))
    lines = [[*own, *indirect_lines(view)]]
    lines += [_between(view, upper, lower) for upper, lower in pairwise(view.drawn[1:])]
    picture = view.verse.picture(view.drawn, lines)
    # Gold stays in the legend, since a correction may add some at any moment.
    return write_svg(picture.labelled(labels_of(view.editions)), layout, explained=GOLD)


def labels_of(editions: Sequence[Edition]) -> dict[str, str]:
    """What a reader calls each edition: its language, and also its own name where two share one."""
    names = {each.name: _language_of(each) for each in editions}
    counts = Counter(names.values())
    return {
        edition: f"{name} ({edition})" if counts[name] > 1 else name
        for edition, name in names.items()
    }


def _language_of(edition: Edition) -> str:
    """Glottolog's name, or ISO's without its remark. A language with neither gets the edition's."""
    name = edition.language_name or language_name(edition.language).partition(" (")[0]
    return edition.name if name == edition.language else name


def indirect_lines(view: View) -> list[Line]:
    """The lines of a pair that has no links of its own here, by way of the pivot."""
    has_own = view.verse.run or view.gold is not None or view.outdated
    return [] if has_own else _between(view, *view.drawn[:2])


def _lines(links: Iterable[VerseLink]) -> list[Line]:
    return [link.line() for link in links]


def _stored(view: View, first: str, second: str) -> list[Line] | None:
    """The links of two editions, whichever of them their run names first."""
    known = {pair: best.links for pair, best in view.best.items()}
    if view.gold is not None or view.verse.run:
        known[view.runs.pair.names] = view.verse.links if view.gold is None else view.gold
    if (first, second) in known:
        return _lines(known[first, second])
    if (second, first) in known:
        return [Line(j, i, kind) for i, j, kind in _lines(known[second, first])]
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
