"""Gathering verses from marked-up text, where a verse runs on until something ends it."""

import re

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import compose
from mpwa_graphdb.formats.texts.source import Verse
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.references import verse_id

_NUMBER = re.compile(r"([0-9]{1,3})([a-z]?)(?:[-–,][0-9a-z,-]*?([0-9]{1,3})[a-z]?)?\.?")
_DIRECTION_MARKS = re.compile(r"[\s\u200e\u200f]")
_PERIPHERAL = re.compile("FRT|BAK|OTH|INT|CNC|GLO|TDX|NDX|TOC|XX[A-G]")


class Collector:
    """The verses of one file so far. Its reader keeps `line` up to date.

    While `muted`, as in a heading, text is dropped. A new verse ends that.
    """

    def __init__(self, file: str) -> None:
        self.file = file
        self.line = 1
        self.muted = False
        self._book: int | None = None
        self._book_name: str | None = None
        self._chapter: int | None = None
        self._open: Verse | None = None
        self._text: list[str] = []
        self._verses: list[Verse] = []

    @property
    def awaits_text(self) -> bool:
        """Whether a verse has begun and is still empty."""
        return self._open is not None and not any(piece.strip() for piece in self._text)

    def book(self, name: str) -> None:
        if name == self._book_name:
            return
        self.close()
        peripheral = _PERIPHERAL.fullmatch(name.upper())
        self._book_name, self._chapter = name, None
        self._book = None if peripheral else book_number(name)
        if self._book is None and not peripheral:
            log.warning("%s, line %d: skipped the unknown book '%s'.", self.file, self.line, name)

    def chapter(self, number: str) -> None:
        self.close()
        if self._book is not None:
            self._chapter = int(self._number("chapter", number)[1])

    def verse(self, number: str) -> None:
        """Begin verse `3`, `3a` or `3-4`."""
        self.close()
        self.muted = False
        if self._book is None and self._book_name is not None:
            return
        if self._book is None or self._chapter is None:
            raise self.error("a verse comes before its book or chapter is named.")
        first, piece, last = self._number("verse", number).groups()
        if last and int(last) < int(first):
            raise self.error(f"the verses {number} run backwards.")
        id, through = (verse_id(self._book, self._chapter, int(n)) for n in (first, last or first))
        self._open = Verse(id + piece, "", self.file, self.line, through if through > id else None)

    def add(self, text: str) -> None:
        if self._open and not self.muted:
            self._text.append(text)

    def close(self) -> None:
        if self._open:
            # Character references and markup can hide a combining mark from the decoder.
            self._verses.append(self._open._replace(text=compose("".join(self._text))))
        self._open, self._text = None, []

    def finish(self) -> list[Verse]:
        self.close()
        return self._verses

    def error(self, cause: str) -> InputError:
        return InputError(self.file, cause, self.line)

    def _number(self, kind: str, number: str) -> re.Match[str]:
        match = _NUMBER.fullmatch(_DIRECTION_MARKS.sub("", number)[:60])
        if match is None:
            raise self.error(f"'{number[:60]}' is not a {kind} number.")
        return match
