"""What the readers of link files give, and what the writers take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Segment


@dataclass(frozen=True)
class LinkFile:
    """The links in the file `source`, with 0-based positions, not yet checked against any text.

    When `numbered`, the verses are sentence numbers from "1" rather than ids. A `sparse` file
    leaves out sentences without links. `lines` has the line on which each verse starts, if the
    format has lines, and `origin` is the number that the file gives a verse's first token.
    """

    source: str
    links: Links
    lines: Mapping[str, int]
    numbered: bool = False
    sparse: bool = False
    origin: int = 0

    @property
    def looks_one_based(self) -> bool:
        """Whether the file was read as counting from 0, yet no link touches a first token."""
        links = self.links
        return bool(self.origin == 0 and len(links) and links.first.all() and links.second.all())


@dataclass(frozen=True)
class Export:
    """A run's links under the first edition's verse ids, with the segments of each verse.

    `scores` asks for weights in the formats where they are optional.
    """

    links: Links
    editions: tuple[str, str]
    segments: Sequence[tuple[Segment, Segment]]
    run: str
    method: str
    scores: bool = False
