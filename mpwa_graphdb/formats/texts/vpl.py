"""A verse per line, with its reference at the start: `GEN 1:1 In the beginning...`"""

import re
from itertools import pairwise

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.collector import quoted
from mpwa_graphdb.formats.texts.ids import verse_span
from mpwa_graphdb.formats.texts.source import (
    DecodedFile,
    RawEdition,
    RawVerse,
    book_in_name,
    is_placeholder,
    most,
)
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import book_code, book_number, unsupported_book
from mpwa_graphdb.text.references import without_direction

_LINE = re.compile(
    r"\s*+[\[(]?"
    r"(?:(?P<number>\d\d)[:.]|(?P<book>(?:\d\.? ?)?[^\W\d_][^\d:,;\t]{0,30}?\d?)[\s._]*?)?"
    r"(?P<verse>\d{1,3}[:.]\d{1,3}[a-z]?(?:[-–]\d{1,3}[a-z]?)?)[\]):.]?(?:\s+(?:[-–] )?|$)"
)
_BEFORE_THE_TEXT = re.compile(r"\A.{0,40}?\d[^\s\d]{0,3}[:.]\S*")
_SURE_WITHOUT_NAMES = 3


def recognises(source: DecodedFile) -> bool:
    """Also true where the books' names are unknown, so that references never become words."""
    matches = [_LINE.match(_bare(line)) for line in source.sample if not line.startswith("#")]
    if most([bool(match and _book(match, source)) for match in matches]):
        return True
    # Sentences that begin with a time or a section's number do not count up as verses do.
    starts = [match["verse"].split(":") for match in matches if match and ":" in match["verse"]]
    repeats = sum(a[0] == b[0] and _number(b[1]) == _number(a[1]) + 1 for a, b in pairwise(starts))
    return len(starts) >= _SURE_WITHOUT_NAMES and 2 * repeats >= len(matches)


def read(source: DecodedFile) -> list[RawEdition]:
    draft = RawEdition([])
    unknown: set[str] = set()
    titles = []
    for number, line in enumerate(map(_bare, source.lines), 1):
        match = _LINE.match(line)
        if not line.strip() or line.startswith("#"):
            continue
        book = match and _book(match, source)
        if match and book and (span := verse_span(f"{book_code(book)} {match['verse']}")):
            if not is_placeholder(text := line[match.end() :]):
                draft.verses.append(RawVerse(span[0], text, source.file, number, span[1]))
        elif match and not book:
            if (name := match["book"] or match["number"] or "") not in unknown:
                unknown.add(name)
                _unknown_book(name, source.file, number, draft)
        elif draft.verses or match or re.search(r"\d:\d", line[:40]):
            cause = (
                f"{quoted(line)} does not begin with a reference such as GEN 1:1, as the other "
                "lines do. Join it to its verse, or remove it."
            )
            draft.faults.append(InputError(source.file, cause, number))
        else:
            titles.append((number, line))
    for number, line in titles if draft.verses else ():
        log.warning("%s, line %d: skipped %s, above the verses.", source.file, number, quoted(line))
    if titles and not draft.verses and not draft.faults:
        raise InputError(source.file, "no line begins with a reference such as GEN 1:1.", 1)
    return [draft]


def _bare(line: str) -> str:
    """Without the marks of direction in and before its reference."""
    return _BEFORE_THE_TEXT.sub(lambda start: without_direction(start[0]), line)


def _number(verse: str) -> int:
    return int(re.split(r"\D", verse)[0])


def _book(match: re.Match[str], source: DecodedFile) -> int | None:
    name = match["book"] or match["number"]
    return book_number(name) if name else book_in_name(source.name)


def _unknown_book(name: str, file: str, line: int, draft: RawEdition) -> None:
    if unsupported := unsupported_book(name):
        draft.skipped = InputError(file, f"skipped {unsupported}.", line)
        log.warning("%s", draft.skipped)
    else:
        lack = f"'{name}' is not a book" if name else "neither the line nor the file names a book"
        cause = (
            f"{lack}. Use English names or USFM codes, or pass --format plain if the lines do not "
            "begin with references."
        )
        draft.faults.append(InputError(file, cause, line))
