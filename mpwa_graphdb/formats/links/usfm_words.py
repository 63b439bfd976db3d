r"""The words of a USFM file's verses: where each stands, and the `\zaln` milestones around it.

Unlike the reader of texts, this keeps every offset, so that a writer can change nothing else.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import regex

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.collector import VerseCollector
from mpwa_graphdb.formats.texts.styles import NOTES, is_heading
from mpwa_graphdb.formats.texts.usfm_escapes import as_text, as_written, hidden
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.references import verse_id
from mpwa_graphdb.text.usfm_markers import is_paragraph

# Older files end a start milestone at the line's end, and the oldest call it \k-s.
_PIECE = regex.compile(
    r"""
      \\(?P<start>zaln|k)-s (?: [^\\]*+ \\\* | [^\\\n]*+ )
    | \\(?P<end>zaln|k)-e \s*+ (?:\\\*)?
    | \\\+?w \s (?P<word> (?: [^\\] | \\(?!\+?w[\s*]|[cv]\s) )*+ ) \\\+?w\*
    | \\(?P<numbered>id|c|v) \s++ (?P<number>[^\s\\]++)
    | \\[\w-]++ \s*+ (?:\|[^\\]*+)? \\\*            # any other milestone
    | \\\+?(?P<marker>[A-Za-z0-9-]*+\*?)
    | (?P<text>[^\\]++)
    """,
    regex.VERBOSE,
)
# translationCore's words: it splits at hyphens and apostrophes, and between letters and digits.
_WORD = regex.compile(r"[\p{L}\p{M}\p{Co}][\p{L}\p{M}\p{Co}\u200c\u200d\u2060]*|\p{N}+")
_ATTRIBUTE = regex.compile(r'(?<![\w-])(?:x-)?([\w-]++)\s*+=\s*+"([^"]*+)"')
_MARKER = regex.compile(r"\\\+?\w+(?:\*| ?)")
_CLOSING = regex.compile(r"\\\+?\w+\*")
_NUMBER = regex.compile(r"[\u200e\u200f]*([0-9]{1,3})(?![0-9])")
# Table cells and page breaks have no closing marker, and are no character styles.
_UNCLOSED = regex.compile(r"t[ch][rc]?[0-9].*|pb|ts")
_MAX_DEPTH = 100


class Word(NamedTuple):
    r"""`start` and `end` include its `\w` markers, and `marked` is what stood between them.

    `sources` are the attributes of the open milestones, without `x-`. A word `follows` the one
    before if no marker stands between the two.
    """

    start: int
    end: int
    text: str
    marked: str
    sources: tuple[Mapping[str, str], ...]
    follows: bool


class Piece(NamedTuple):
    r"""Some verse text, or with its `word`, a whole `\w`. `styles` are those open around it.

    It `follows` the piece before if at most alignment milestones stand between the two.
    """

    start: int
    end: int
    word: str | None
    styles: tuple[str, ...]
    follows: bool


@dataclass
class UsfmVerse:
    r"""A verse's words and pieces, and the offsets of its `\v` and its alignment milestones.

    `paragraph` is the marker that its text begins with, and `breaks` are those within it.
    """

    line: int
    start: int
    words: list[Word] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)
    milestones: list[tuple[int, int]] = field(default_factory=list)
    paragraph: str | None = None
    breaks: list[str] = field(default_factory=list)
    has_text: bool = False


def find_words(text: str, file: str) -> dict[str, UsfmVerse]:
    """Each verse by its id. Words in headings and notes belong to no verse."""
    scanner = _Scanner(file)
    for piece in _PIECE.finditer(hidden(text)):
        scanner.take(piece)
        scanner.line += piece[0].count("\n")
    scanner.end_verse()
    return scanner.verses


class _Scanner:
    def __init__(self, file: str) -> None:
        self.file, self.line = file, 1
        self.verses: dict[str, UsfmVerse] = {}
        self._book: int | None = None
        self._chapter = 0
        self._verse: UsfmVerse | None = None
        self._open: list[tuple[int, dict[str, str]]] = []  # each milestone's line and attributes
        self._in_heading = self._follows = False
        self._note_end = ""
        self._styles: tuple[str, ...] = ()
        self._paragraph: str | None = None  # one that awaits its first text
        self._is_unbroken = False

    def take(self, piece: regex.Match[str]) -> None:
        if piece["text"]:
            # What follows a bar before a closing marker is an attribute.
            has_attributes = "|" in piece[0] and _CLOSING.match(piece.string, piece.end())
            end = piece.start() + piece[0].index("|") if has_attributes else piece.end()
            self._piece(piece.start(), end, None, piece.string[piece.start() : end].isspace())
            for word in _WORD.finditer(piece.string, piece.start(), end):
                self._word(word, word[0], word[0])
        elif piece["word"] is not None:
            text = _MARKER.sub("", piece["word"].partition("|")[0])
            self._piece(*piece.span(), text, is_blank=False)
            self._word(piece, text, piece["word"])
        elif piece["start"] or piece["end"]:
            self._milestone(piece)
        else:
            self._follows = self._is_unbroken = False
            if piece["numbered"]:
                self._numbered(piece["numbered"], piece["number"], piece.start())
            elif piece["marker"]:
                self._marker(piece["marker"])

    def end_verse(self) -> None:
        for line, attributes in self._open:
            if attributes:
                raise InputError(self.file, r"this \zaln-s has no \zaln-e in its verse", line)
        self._verse, self._in_heading, self._note_end = None, False, ""

    @property
    def _current(self) -> UsfmVerse | None:
        return None if self._in_heading or self._note_end else self._verse

    def _piece(self, start: int, end: int, word: str | None, is_blank: bool) -> None:
        if not (verse := self._current):
            return
        verse.pieces.append(Piece(start, end, word, self._styles, self._is_unbroken))
        self._is_unbroken = True
        if not is_blank:
            if not verse.has_text:
                verse.paragraph = self._paragraph
            elif self._paragraph:
                verse.breaks.append(self._paragraph)
            verse.has_text, self._paragraph = True, None

    def _word(self, found: regex.Match[str], text: str, marked: str) -> None:
        if verse := self._current:
            sources = tuple(attributes for _, attributes in self._open if attributes)
            spelt = as_text(text.strip()), as_written(marked)
            verse.words.append(Word(*found.span(), *spelt, sources, self._follows))
            self._follows = True

    def _milestone(self, piece: regex.Match[str]) -> None:
        if piece["start"]:
            attributes = {name: as_text(value) for name, value in _ATTRIBUTE.findall(piece[0])}
            if "content" not in attributes and piece["start"] == "zaln":
                raise InputError(self.file, r"this \zaln-s has no x-content", self.line)
            if len(self._open) >= _MAX_DEPTH:
                raise InputError(self.file, f"over {_MAX_DEPTH} milestones are open", self.line)
            # A \k-s without content marks a key term, and is none of our business.
            attributes = attributes if "content" in attributes else {}
            self._open.append((self.line, attributes))
        elif self._open:
            attributes = self._open.pop()[1]
        else:
            raise InputError(self.file, rf"this \{piece['end']}-e ends nothing", self.line)
        if not attributes:
            self._follows = False
        elif verse := self._current:
            verse.milestones.append(piece.span())

    def _numbered(self, marker: str, value: str, start: int) -> None:
        self.end_verse()
        if marker != "v":
            self._styles, self._paragraph = (), None
        if marker == "id":
            self._book, self._chapter = book_number(value), 0
        elif not (number := _NUMBER.match(value)):
            raise InputError(self.file, rf"'{value[:40]}' is no number for \{marker}", self.line)
        elif marker == "c":
            self._chapter = int(number[1])
        elif self._book:
            id = verse_id(self._book, self._chapter, int(number[1]))
            self._verse = self.verses.setdefault(id, UsfmVerse(self.line, start))

    def _marker(self, marker: str) -> None:
        begins_text = is_paragraph(marker) or marker in ("tr", "s5")
        if self._note_end and not (begins_text and self._note_end != "esbe"):
            self._note_end = "" if marker == self._note_end else self._note_end
        elif marker in NOTES or marker == "esb":
            self._note_end = "esbe" if marker == "esb" else f"{marker}*"
        elif begins_text:
            self._in_heading, self._note_end, self._styles = False, "", ()
            self._paragraph = self._paragraph if marker == "s5" else marker
        elif is_heading(marker, VerseCollector(self.file)):
            # Some editions count a psalm's title as its first verse.
            self._in_heading = not (marker == "d" and self._verse and not self._verse.words)
            self._styles, self._paragraph = (), None if self._in_heading else marker
        elif marker.removesuffix("*") in self._styles and marker.endswith("*"):
            self._styles = self._styles[: self._styles.index(marker[:-1])]
        elif not (marker.endswith("*") or _UNCLOSED.fullmatch(marker) or marker in self._styles):
            self._styles = (*self._styles, marker)[:_MAX_DEPTH]
