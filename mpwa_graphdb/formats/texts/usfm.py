"""USFM books, split into markers and text by sil-machine."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.collector import Collector
from mpwa_graphdb.formats.texts.source import Draft, Source
from mpwa_graphdb.formats.texts.styles import NOTES, is_heading

# The tokenizer takes these for text when their marker is not in its stylesheet, as \zaln-s is not.
_MILESTONES_AND_ATTRIBUTES = re.compile(
    r"(?:\\[\w-]++\s*+(?:\|[^\\]*+)?)?\\\*|\|[^\\|]*+(?=\\\+?\w+\*)"
)
_CELL = re.compile(r"t[ch][rc]?[0-9].*")


def recognises(source: Source) -> bool:
    marked = re.search(r"\A\s*\\id\s|^\\c +[0-9]+\s+\\", source.text[:10_000], re.MULTILINE)
    return marked is not None or source.name.lower().endswith((".usfm", ".sfm"))


def read(source: Source) -> list[Draft]:
    collector = Collector(source.file)
    awaited = None  # the marker that ends the note or sidebar being passed over
    for token in _tokens(source):
        collector.line = token.line_number
        kind, marker = token.type.name, (token.marker or "").lstrip("+")
        if awaited and not _ends_note(kind, awaited):
            awaited = None if marker == awaited else awaited
        elif marker in NOTES or marker == "esb":
            awaited = "esbe" if marker == "esb" else f"{marker}*"
        else:
            awaited = None
            _take(kind, marker, token.data or token.text or "", collector)
    return [Draft(collector.finish(), tokenised=False)]


def _ends_note(kind: str, awaited: str) -> bool:
    """A note that was never closed must not swallow the verses after it."""
    return kind in {"BOOK", "CHAPTER", "VERSE"} or (kind == "PARAGRAPH" and awaited != "esbe")


def _take(kind: str, marker: str, value: str, collector: Collector) -> None:
    if kind == "TEXT":
        collector.add(value.replace("~", "\u00a0").replace("//", " "))
    elif kind == "BOOK":
        collector.book(value)
    elif kind == "CHAPTER":
        collector.chapter(value)
    elif kind == "VERSE":
        collector.verse(value)
    elif kind == "PARAGRAPH" or is_heading(marker, collector):
        collector.muted = is_heading(marker, collector)
        collector.add(" ")
    elif _CELL.fullmatch(marker):
        collector.add(" ")
    elif kind == "UNKNOWN" and re.match("[cv][0-9]", marker):
        raise collector.error(f"\\{marker[:60]} needs a space before its number.")


def _tokens(source: Source) -> Sequence[Any]:
    text = "\n".join(source.lines)
    text = _MILESTONES_AND_ATTRIBUTES.sub(lambda match: "\n" * match[0].count("\n"), text)
    try:
        return list(_tokenizer().tokenize(text))
    except (AssertionError, IndexError, StopIteration, ValueError) as error:
        raise InputError(source.file, "the USFM markers are malformed.") from error


@cache
def _tokenizer() -> Any:
    from machine.corpora import UsfmTokenizer

    return UsfmTokenizer()
