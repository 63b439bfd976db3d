"""What the readers of link files give, and what the writers take."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from mpwa_graphdb.formats.links.groups import Units
from mpwa_graphdb.values.editions import Edition, Pair, References
from mpwa_graphdb.values.groups import starts_of
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.texts import Annotation, Segment

# Ancient Greek, Biblical Hebrew under both of its codes, and Aramaic.
_ORIGINAL_LANGUAGES = ("grc", "hbo", "heb", "arc")


def source_side(pair: Pair) -> int:
    """Which of the two was translated: an original language, else the annotated one, else 0."""
    first, second = ((e.language in _ORIGINAL_LANGUAGES, e.annotated) for e in pair.editions)
    return int(second > first)


class Place(NamedTuple):
    """A verse of a pair by the first edition's id, and the position at which a segment starts."""

    verse: str
    start: int


@dataclass(frozen=True)
class StoredPair:
    """The pair that a file is read for, since some files name words and not positions."""

    pair: Pair
    segments: Callable[[Edition, Sequence[str]], Iterable[Segment]]

    @cached_property
    def verses(self) -> dict[str, str]:
        """The shared id of each of the pair's verses, by the first edition's id."""
        own = self.pair.outlines[0].to_own
        return {own[verse]: verse for verse in self.pair.common}

    @cached_property
    def places(self) -> tuple[dict[str, Place], ...]:
        """For each side, where each of its segments lies in the pair, by its own id."""
        return tuple(
            {
                own: Place(id, start)
                for id, verse in self.verses.items()
                for own, start in starts_of(self.pair, side, verse).items()
            }
            for side in (0, 1)
        )

    def read_own(self, side: int, verses: Iterable[str]) -> dict[str, Segment]:
        """One side's segments by their own ids. Those outside the pair are left out."""
        known = [verse for verse in dict.fromkeys(verses) if verse in self.places[side]]
        return dict(zip(known, self.segments(self.pair.editions[side], known), strict=True))

    def read_parts(self, side: int, verses: Iterable[str]) -> dict[str, list[Segment]]:
        """One side's segments in those of these verses that the pair has, by the first's ids."""
        known = (id for id in verses if id in self.verses)
        members = {id: starts_of(self.pair, side, self.verses[id]) for id in known}
        found = self.read_own(side, chain.from_iterable(members.values()))
        return {id: [found[each] for each in own] for id, own in members.items()}

    def read(self, side: int, verses: Iterable[str]) -> dict[str, Segment]:
        """As `read_parts`, with each verse's segments as one."""
        return {id: Segment.joined(own) for id, own in self.read_parts(side, verses).items()}

    def read_both(self, verses: Sequence[str]) -> dict[str, tuple[Segment, Segment]]:
        """As `read`, for the two sides."""
        first, second = self.read(0, verses), self.read(1, verses)
        return {verse: (first[verse], second[verse]) for verse in first}


# A token table: by verse, the text of each token under its id, which has no testament letter.
TokenTable = Mapping[str, Mapping[str, str]]


@dataclass(frozen=True)
class LinkFile:
    """The links in the file `source`, with 0-based positions, not yet checked against any text.

    When `numbered`, the verses are sentence numbers from "1" rather than ids. A `sparse` file
    leaves out sentences without links. `lines` has the line on which each verse starts, if the
    format has lines, and `origin` is the number that the file gives a verse's first token.

    A file that `names_words` was matched with the stored tokens as it was read. If it links whole
    groups of words, `units` has for each verse what it can tell apart.
    """

    source: str
    links: Links
    lines: Mapping[str, int]
    numbered: bool = False
    sparse: bool = False
    origin: int = 0
    names_words: bool = False
    units: Mapping[str, Units] = field(default_factory=dict)

    @property
    def looks_one_based(self) -> bool:
        """Whether the file was read as counting from 0, yet no link touches a first token."""
        links = self.links
        return bool(self.origin == 0 and len(links) and links.first.all() and links.second.all())


@dataclass(frozen=True)
class Export:
    """A run's links under the first edition's verse ids, with the segments of each verse.

    For a format that names each token's own verse, a group has a row for each two segments.
    `scores` asks for weights in the formats where they are optional. `origins` has the run and
    method of each verse, where several runs are mixed. `annotations` are the first edition's, by
    verse. `tables` are the user's own token tables, and `usfm` is the text to put the links into.
    """

    links: Links
    editions: tuple[str, str]
    segments: Sequence[tuple[Segment, Segment]]
    run: str
    method: str
    scores: bool = False
    origins: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    annotations: Mapping[str, Sequence[Annotation]] = field(default_factory=dict)
    tables: Sequence[TokenTable] = ()
    references: References = "verse"
    usfm: tuple[str, str] = ("", "")  # its file's name, and its content

    def origin(self, verse: str) -> tuple[str, str]:
        """The run and the method that gave a verse its links."""
        return self.origins.get(verse, (self.run, self.method))

    def annotated(self, source: Segment) -> Sequence[Annotation]:
        """The tokens of a segment of the first edition, with their annotations if it has any."""
        return self.annotations.get(source.verse) or list(map(Annotation, source.tokens))


def strong_number(token: Annotation) -> str:
    """A token's Strong's number, or nothing."""
    numbers = (each for each in token.features if each.startswith("Strong="))
    return next(numbers, "").removeprefix("Strong=")


def origin_of(kind: int) -> str:
    """A kind of link in a word. An attached link is `base` or `added`, as a core one is."""
    return Kind(kind).name.lower().removesuffix("_attached")
