"""Gathering verses from marked-up text, where a verse runs on until something ends it."""

import re

from mpwa_graphdb.errors import InputError, some
from mpwa_graphdb.formats.texts.source import RawEdition, RawVerse, is_placeholder
from mpwa_graphdb.formats.texts.word_attributes import (
    Attributes,
    annotate_word,
    without_separators,
)
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import book_number, unsupported_book
from mpwa_graphdb.text.folding import compose
from mpwa_graphdb.text.references import DIRECTION_MARKS, ascii_digits, verse_id
from mpwa_graphdb.text.usfm_markers import is_paragraph
from mpwa_graphdb.values.texts import Annotation, Markup

_NUMBER = re.compile(r"([0-9]{1,3})([a-z]?)(?:[-–,][0-9a-z,-]*?([0-9]{1,3})[a-z]?)?\.?")
_DIRECTION_MARKS = re.compile(rf"[\s{DIRECTION_MARKS}]")
_PERIPHERAL = re.compile("FRT|BAK|OTH|INT|CNC|GLO|TDX|NDX|TOC|XX[A-G]")
_MOST_WARNINGS = 10
# A verse of a damaged file could have so many styles that placing them all would take hours.
_MOST_STYLES, _DEEPEST_STYLE = 1000, 10
_LAYOUT = re.compile(r"[ \t\n\r]{2,}|[\t\n\r]")


class VerseCollector:
    """The verses of one file so far. Its reader keeps `line` up to date.

    While `muted`, as in a heading, text is dropped. A new verse ends that. Faults and warnings are
    kept only for the `books` that are wanted.
    """

    def __init__(self, file: str, books: frozenset[int] | None = None) -> None:
        self.file = file
        self.line = 1
        self.muted = False
        self._books = books
        self._draft = RawEdition([], tokenised=False)
        self._book: int | None = None
        self._book_name: str | None = None
        self._chapter: int | None = None
        self._is_lost = False  # after a fault, until a verse begins
        self._warned_lines: list[int] = []
        self._open: RawVerse | None = None
        self._text: list[str] = []
        self._seam: str | None = None
        self._word: tuple[int, Attributes] | None = None
        self._words: list[tuple[int, Attributes]] = []
        # Character styles by the pieces of `_text` at which they start, and those that have ended.
        self._styles: list[tuple[str, int]] = []
        self._styled: list[tuple[str, int, int]] = []
        # Paragraphs that await their first text, and the verse's own by the pieces that begin them.
        self._awaiting: list[str] = []
        self._paragraphs: list[tuple[str, int]] = []

    @property
    def awaits_text(self) -> bool:
        """Whether a verse has begun and is still empty."""
        return self._open is not None and not any(piece.strip() for piece in self._text)

    @property
    def in_verse(self) -> bool:
        """Whether text that comes now is verse text."""
        return self._open is not None and not self.muted

    def book(self, name: str) -> None:
        if name == self._book_name:
            return
        self.leave_chapter()
        peripheral = _PERIPHERAL.fullmatch(name.upper())
        self._book_name, self._is_lost = name, False
        self._book = None if peripheral else book_number(name)
        if self._book is None and not peripheral:
            cause = f"skipped {unsupported_book(name) or f'the unknown book {name[:60]!r}'}."
            self._draft.skipped = InputError(self.file, cause, self.line)
            self.warn(cause)

    def chapter(self, number: str) -> None:
        self.leave_chapter()
        if self._book is not None and (match := self._number("chapter", number)):
            self._chapter = int(match[1])

    def leave_chapter(self) -> None:
        self.close()
        self._chapter, self._awaiting = None, []

    def verse(self, number: str) -> None:
        """Begin verse `3`, `3a` or `3-4`."""
        self.close()
        self.muted = False
        if self._book is None or self._chapter is None:
            if not self._is_lost and (self._book or self._book_name is None):
                self.fault("a verse comes before its book or chapter is named.")
        elif match := self._number("verse", number):
            first, piece, last = match.groups()
            if last and _has_gaps(match[0]):
                self.warn(f"read the verses {number} as verse {first}, since others lie between.")
                last = None
            id, end = (verse_id(self._book, self._chapter, int(n)) for n in (first, last or first))
            if end < id:
                self.fault(f"the verses {number} run backwards.")
            else:
                self._open = RawVerse(
                    id + piece, "", self.file, self.line, end if end > id else None
                )
                self._is_lost = False

    def add(self, text: str) -> None:
        if self.muted and text.strip():
            self._awaiting = []  # The heading's own paragraph has taken their place.
        if self.muted or not text:
            return
        if self._open:
            if self._awaiting and not text.isspace():
                self._paragraphs += [(name, len(self._text)) for name in self._awaiting]
                self._awaiting = []
            if self._seam is not None and self._text and would_join(self._text[-1], text):
                if self._seam:
                    self._text[-1] += self._seam
                else:
                    before, after = self._text[-1].split()[-1], text.split()[0]
                    self.warn(f"only a note parts '{before}' from '{after}', so they are one word.")
            self._text.append(text)
            self._seam = None
        elif self._chapter is not None and not self._is_lost and any(map(str.isalpha, text)):
            self.warn(f"skipped {quoted(text)}, which is in no verse.")

    def seam(self, filler: str = "") -> None:
        """Markup comes here. If letters meet across it, put `filler` between them, or else warn."""
        self._seam = self._seam or filler

    def begin_word(self, attributes: Attributes) -> None:
        self._word = len(self._text), attributes

    def end_word(self, attributes: Attributes | None = None) -> None:
        """End the word that was begun. USFM gives its `attributes` only now."""
        if self._word and (start := self._word[0]) < len(self._text):
            self._text[start:] = [without_separators("".join(self._text[start:]))]
            self._words.append((start, attributes or self._word[1]))
        self._word = None

    def begin_paragraph(self, name: str) -> None:
        """It belongs to the verse in which its text begins, which may be the next."""
        if is_paragraph(name):
            self._awaiting.append(name)

    def begin_style(self, name: str) -> None:
        self._styles.append((name, len(self._text)))

    def end_style(self, name: str | None = None) -> None:
        """End the innermost character style, or that of this name with all inside it."""
        while self._styles and name in (None, *(each for each, _ in self._styles)):
            ended, start = self._styles.pop()
            self._styled.append((ended, start, len(self._text)))
            if name in (None, ended):
                break

    def end_styles(self) -> None:
        while self._styles:
            self.end_style()

    def close(self) -> None:
        going_on = [(name, 0) for name, _ in self._styles]
        self.end_styles()
        if self._open and not is_placeholder(text := _tidied(self._text).rstrip()):
            verse = self._open._replace(text=text, words=self._marked(), markup=self._markup(text))
            self._draft.verses.append(verse)
        self._styles, self._styled = going_on[:_DEEPEST_STYLE], []
        self._paragraphs = []
        self._open, self._text, self._word, self._words = None, [], None, []

    def finish(self) -> RawEdition:
        self.close()
        if more := [str(line) for line in self._warned_lines[_MOST_WARNINGS:]]:
            log.warning("%s: there is more like it at the lines %s.", self.file, some(more, 100))
        return self._draft

    def fault(self, cause: str) -> None:
        """Note what is wrong, and pass over the text until the next verse."""
        self.close()
        self._is_lost = True
        if self._is_wanted():
            self._draft.faults.append(InputError(self.file, cause, self.line))

    def warn(self, cause: str) -> None:
        if self._is_wanted():
            self._warned_lines.append(self.line)
            if len(self._warned_lines) <= _MOST_WARNINGS:
                log.warning("%s, line %d: %s", self.file, self.line, cause)

    def _is_wanted(self) -> bool:
        return self._books is None or self._book is None or self._book in self._books

    def _markup(self, text: str) -> tuple[Markup, ...]:
        found = []
        for name, first in self._paragraphs[:_MOST_STYLES]:
            start = min(len(_tidied(self._text[:first])), len(text))
            found.append(Markup(name, start, start, f"\\{name} ", ""))
        for name, first, last in self._styled[:_MOST_STYLES]:
            start, end = (len(_tidied(self._text[:at])) for at in (first, last))
            if inside := text[start:end].strip():
                start = text.index(inside, start)
                found.append(Markup(name, start, start + len(inside), f"\\{name} ", f"\\{name}*"))
        return tuple(sorted(found, key=lambda each: (each.start, -each.end)))

    def _marked(self) -> tuple[Annotation, ...]:
        marked = {at: attributes for at, attributes in self._words if any(attributes)}
        return tuple(
            annotate_word(piece, marked[at]) if at in marked else Annotation(piece)
            for at, piece in enumerate(self._text if marked else ())
            if not piece.isspace()
        )

    def _number(self, kind: str, number: str) -> re.Match[str] | None:
        match = _NUMBER.fullmatch(ascii_digits(_DIRECTION_MARKS.sub("", number)[:60]))
        if match is None:
            self.fault(f"'{number[:60]}' is not a {kind} number.")
        return match


def _has_gaps(number: str) -> bool:
    """Whether a list of verses, such as 1,3, passes over any."""
    around_commas = re.findall(r"(?<![0-9])([0-9]+)[a-z]?,(?=([0-9]+))", number)
    return any(int(after) > int(before) + 1 for before, after in around_commas)


def _tidied(pieces: list[str]) -> str:
    """Without the file's own layout. Markup and references may have hidden a combining mark."""
    return compose(_LAYOUT.sub(" ", "".join(pieces)).lstrip())


def would_join(before: str, after: str) -> bool:
    """Whether two letters meet, of a script that puts spaces between its words."""
    return all(
        letter.isalpha() and (letter < "\u0e00" or "\u1e00" <= letter < "\u2000")
        for letter in (before[-1:], after[:1])
    )


def quoted(text: str) -> str:
    """The start of `text`, for a message."""
    text = " ".join(text.split())
    return f"'{text[:50]}{'...' * (len(text) > 50)}'"
