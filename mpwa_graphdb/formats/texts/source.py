"""What a reader is given, and what it gives back."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mpwa_graphdb.formats.decoding import split_lines

_SAMPLE_LINES = 200


@dataclass
class Source:
    """A decoded file. `file` names it in messages, and `name` is its base name without `.gz`."""

    file: str
    name: str
    text: str

    @cached_property
    def lines(self) -> list[str]:
        return split_lines(self.text, self.file)

    @cached_property
    def sample(self) -> list[str]:
        """The first lines that are not blank, by which a format is recognised."""
        return [line for line in self.lines if line.strip()][:_SAMPLE_LINES]


class Verse(NamedTuple):
    """A verse before tokenising. An id that ends in a letter, as 3b does, continues its verse."""

    id: str
    text: str
    file: str
    line: int
    through: str | None = None


@dataclass
class Draft:
    """An edition as far as its file describes it.

    `label` tells apart the editions of one file. `tokenised` is None where the format leaves that
    open. The remaining fields are those of `Text`.
    """

    verses: list[Verse]
    language: str | None = None
    label: str | None = None
    tokenised: bool | None = None
    title: str | None = None
    licence: str | None = None
    lines: int | None = None
    versification: str | None = None
    vrs: str | None = None


def most(flags: list[bool]) -> bool:
    """Whether at least half hold, so that one damaged line is reported and changes no format."""
    return any(flags) and 2 * sum(flags) >= len(flags)
