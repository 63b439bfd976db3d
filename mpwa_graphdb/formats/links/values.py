"""What the readers of link files give, and what the writers take."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from mpwa_graphdb.formats.links.groups import Units
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.texts import Annotation, Segment

# Ancient Greek, Biblical Hebrew under both of its codes, and Aramaic.
_ORIGINAL_LANGUAGES = ("grc", "hbo", "heb", "arc")


def source_side(pair: Pair) -> int:
    """Which of the two was translated: an original language, else the annotated one, else 0."""
    first, second = ((e.language in _ORIGINAL_LANGUAGES, e.annotated) for e in pair.editions)
    return int(second > first)


@dataclass(frozen=True)
class StoredPair:
    """The pair that a file is read for, since some files name words and not positions."""

    pair: Pair
    segments: Callable[[Edition, Sequence[str]], Iterable[Segment]]

    @cached_property
    def first_ids(self) -> tuple[dict[str, str], ...]:
        """For each side, the first edition's id of each verse of the pair, by that side's id."""
        first = self.pair.outlines[0].to_own
        return tuple(
            {outline.to_own[verse]: first[verse] for verse in self.pair.common}
            for outline in self.pair.outlines
        )

    def read(self, side: int, verses: Iterable[str]) -> dict[str, Segment]:
        """One side's segments, by the first edition's ids. Verses outside the pair are left out."""
        own = {first: verse for verse, first in self.first_ids[side].items()}
        known = [verse for verse in dict.fromkeys(verses) if verse in own]
        found = self.segments(self.pair.editions[side], [own[verse] for verse in known])
        return dict(zip(known, found, strict=True))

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
