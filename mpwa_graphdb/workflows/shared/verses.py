"""One verse with a pair's links, as it is shown to a user."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from mpwa_graphdb.formats.links.values import origin_of
from mpwa_graphdb.formats.svg import Line, Picture, write_svg
from mpwa_graphdb.values.links import ATTACHED_KINDS, Link
from mpwa_graphdb.values.texts import Segment

GOLD = ("sure", "possible")


@dataclass(frozen=True)
class VerseLink:
    """Two token positions. `origin` is `base` or `added` in a prediction, else the link's kind.

    A link is not `core` if its word only shares a neighbour's partner, as an article does.
    """

    first: int
    second: int
    score: float
    origin: str
    core: bool = True

    @property
    def is_weak(self) -> bool:
        """Whether an aligner found it, but not as one of its precise links."""
        return self.origin in ("forward", "reverse", "loose")

    def line(self) -> Line:
        kind = self.origin if self.origin in ("added", *GOLD) else "base"
        return Line(self.first, self.second, kind if self.core else "attached")


@dataclass(frozen=True)
class Verse:
    """A shared verse: its segments by edition, and the links of `pair` in `run`."""

    id: str
    reference: str
    segments: Mapping[str, Segment]
    pair: tuple[str, str] | None = None
    run: str | None = None
    links: tuple[VerseLink, ...] = ()

    @property
    def title(self) -> str:
        return self.reference if self.reference != self.id else f"Verse {self.id}"

    def picture(self, editions: Sequence[str], lines: Sequence[Sequence[Line]]) -> Picture:
        return Picture(self.title, {name: self.segments[name].tokens for name in editions}, lines)

    def svg(self) -> str:
        """The pair with its links, or if there is none, all editions."""
        lines = [link.line() for link in self.links]
        return write_svg(self.picture(self.pair or tuple(self.segments), [lines]))

    # A notebook draws whatever has this method.
    _repr_svg_ = svg


def verse_links(links: Iterable[Link]) -> tuple[VerseLink, ...]:
    return tuple(
        VerseLink(i, j, score, origin_of(kind), kind not in ATTACHED_KINDS)
        for i, j, kind, score in links
    )
