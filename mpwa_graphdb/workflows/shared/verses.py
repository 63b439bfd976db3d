"""One verse with a pair's links, as it is shown to a user."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from mpwa_graphdb.formats.links.values import origin_of
from mpwa_graphdb.formats.svg import Frame, Line, Picture, write_svg
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.text.references import reference
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import ATTACHED_KINDS, Link
from mpwa_graphdb.values.texts import Segment
from mpwa_graphdb.workflows.shared.catalogue import Catalogue

GOLD = ("sure", "possible")
_PRINTED = 40


@dataclass(frozen=True, slots=True)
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


@dataclass(frozen=True, repr=False)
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

    @property
    def pharaoh(self) -> str:
        """The links as `0-0 1-2`, with positions from 0."""
        return " ".join(f"{link.first}-{link.second}" for link in self.links)

    @property
    def word_pairs(self) -> list[tuple[str, str]]:
        """The two tokens of each link."""
        first, second = (
            (self.segments[name].tokens for name in self.pair) if self.pair else ((), ())
        )
        return [(first[link.first], second[link.second]) for link in self.links]

    @property
    def match(self) -> float | None:
        """How well the pair's two sides match, from 0 to 1. None where no run covers the verse.

        Each word has the score of its best link, and this is the lower of the two sides' means.
        """
        if not self.pair:
            return None
        means = []
        for side, name in enumerate(self.pair):
            scores = {
                at: 0.0 for at, form in enumerate(self.segments[name].tokens) if is_word(form)
            }
            for link in self.links:
                if (at := (link.first, link.second)[side]) in scores:
                    scores[at] = max(scores[at], min(link.score, 1))
            means.append(fmean(scores.values()) if scores else 0.0)
        return round(min(means), 4)

    def __repr__(self) -> str:
        width = max(map(len, self.segments), default=0)
        lines = [self.title, *(f"{name:{width}}  {s.text}" for name, s in self.segments.items())]
        words = self.word_pairs
        width = max((len(first) for first, _ in words), default=0)
        for link, (first, second) in zip(self.links[:_PRINTED], words, strict=False):
            place = f"{link.first}-{link.second}"
            lines.append(f"{place:>7}  {link.score:4.2f}  {first:{width}}  {second}")
        if len(words) > _PRINTED:
            lines.append(f"and {len(words) - _PRINTED:,} more links")
        return "\n".join(lines)

    def picture(self, editions: Sequence[str], lines: Sequence[Sequence[Line]]) -> Picture:
        tokens = {name: self.segments[name].tokens for name in editions}
        return Picture(
            self.title, tokens, lines, {name: _frames(self.segments[name]) for name in editions}
        )

    def svg(self) -> str:
        """The pair with its links, or if there is none, all editions."""
        lines = [link.line() for link in self.links]
        return write_svg(self.picture(self.pair or tuple(self.segments), [lines]))

    # A notebook draws whatever has this method.
    _repr_svg_ = svg


def _frames(segment: Segment) -> list[Frame]:
    return [
        Frame(markup.name, tokens, markup.confidence, markup.is_doubtful)
        for markup, tokens in zip(segment.markup, segment.tokens_of(segment.markup), strict=True)
        if tokens
    ]


def pair_verses(catalogue: Catalogue, pair: Pair, verses: Sequence[str]) -> list[Verse]:
    """Some of a pair's verses with both texts, and as yet without links."""
    sides = (catalogue.texts(edition, verses, pair) for edition in pair.editions)
    return [
        Verse(
            id, reference(id, pair.editions[0].references), dict(zip(pair.names, both, strict=True))
        )
        for id, *both in zip(verses, *sides, strict=True)
    ]


def verse_links(links: Iterable[Link]) -> tuple[VerseLink, ...]:
    return tuple(
        VerseLink(i, j, score, origin_of(kind), kind not in ATTACHED_KINDS)
        for i, j, kind, score in links
    )
