"""What a reader is given, and what it gives back."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import split_lines
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.folding import compose
from mpwa_graphdb.values.texts import Annotation, Markup

_SAMPLE_LINES = 200
# The TED corpus's marks for no translation, and the lines with which OPUS parts its documents.
_NO_SENTENCE = re.compile(r"\s*+(?:__NULL__|_ _ NULL _ _|<(fromDoc|toDoc)>[^<]*</\1>)?\s*+")


@dataclass
class DecodedFile:
    """A decoded file. `file` names it in messages, and `name` is its base name without `.gz`.

    Where only some `books` are wanted, a reader need not report what is wrong with the others.
    `columns` and `languages` are what the user has said of it.
    """

    file: str
    name: str
    given: str
    books: frozenset[int] | None = None
    columns: str | None = None
    languages: Sequence[str] = ()

    @cached_property
    def text(self) -> str:
        """Composed, and with `\\n` as its only line ending."""
        return compose(self.given.replace("\r", "\n"))

    @cached_property
    def lines(self) -> list[str]:
        return split_lines(self.text, self.file)

    @cached_property
    def given_lines(self) -> list[str]:
        """The lines as they were written. Among lines that end with LF, a lone CR ends none."""
        if self.given == self.text:
            return self.lines
        ends_lines = self.given.count("\r") >= self.given.count("\n")
        return split_lines(self.given.replace("\r", "\n") if ends_lines else self.given, self.file)

    @cached_property
    def sample(self) -> list[str]:
        """The first lines that are not blank, by which a format is recognised."""
        return list(islice(filter(str.strip, self.lines), _SAMPLE_LINES))


class RawVerse(NamedTuple):
    """A verse before tokenising. An id that ends in a letter, as 3b does, continues its verse.

    Where the file annotates words, `words` are these and the text between them, in order. If it
    also gives their `bounds`, they are the tokens. `markup` is what the reader took out of `text`.
    """

    id: str
    text: str
    file: str
    line: int
    through: str | None = None
    words: tuple[Annotation, ...] = ()
    markup: tuple[Markup, ...] = ()
    bounds: tuple[int, ...] = ()


@dataclass
class RawEdition:
    """An edition as far as its file describes it.

    `label` tells apart the editions of one file, and `name` is the one that its metadata gives.
    `implied_language` counts only if nothing else tells. `tokenised` is None where the format
    leaves that open, and with `may_be_raw` its claim is checked. `faults` are those past which the
    reader could go on, and `skipped` says why a book was left out. The rest is as in `Text`.
    """

    verses: list[RawVerse]
    language: str | None = None
    label: str | None = None
    tokenised: bool | None = None
    title: str | None = None
    licence: str | None = None
    lines: int | None = None
    versification: str | None = None
    vrs: str | None = None
    name: str | None = None
    implied_language: str | None = None
    may_be_raw: bool = True
    skipped: InputError | None = None
    faults: list[InputError] = field(default_factory=list)


def book_in_name(name: str) -> int | None:
    """The book of a file such as `08-Ruth.txt`. heb.txt and dan.txt are more likely languages."""
    stem = name.rpartition(".")[0] or name
    if len(stem) <= 3 and stem.islower():
        return None
    names = stem, re.sub(r"^[0-9]{2}[ _-]*", "", stem)
    return next((book for each in names if len(each) > 2 and (book := book_number(each))), None)


def is_absent(text: str) -> bool:
    """Whether a line or cell is blank, or has a corpus's mark in the place of a sentence."""
    return _NO_SENTENCE.fullmatch(text) is not None


def is_placeholder(text: str) -> bool:
    """Whether a verse is Paratext's `...`, which stands for one that is not translated yet."""
    return text.strip() in {"...", "…"}


def most(flags: list[bool]) -> bool:
    """Whether at least half hold, so that one damaged line is reported and changes no format."""
    return any(flags) and 2 * sum(flags) >= len(flags)
