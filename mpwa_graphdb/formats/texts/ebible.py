"""eBible's verse-per-line files, whose lines follow one fixed list of references."""

import re
from functools import cache
from itertools import pairwise

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse, is_placeholder
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.references import verse_id

LINES = 41_899
_RANGE = "<range>"
# The list has no lines for the variant Greek texts, nor for books with no verse counts.
_UNLISTED = frozenset({"JSA", "JDB", "TBS", "SST", "DNT", "BLT", "DAG", "5EZ", "6EZ", "LAO"})
# Its Greek Esther is not that of today's Original versification.
_LAST = {("ESG", 8): 41, ("ESG", 10): 14}
_GAPS = frozenset({("ESG", 4, 6), ("ESG", 9, 5), ("ESG", 9, 30)})
_NAME = re.compile(r"([a-z]{3})-\1.*\.txt")


def recognises(source: DecodedFile) -> bool:
    """Also true of a damaged file, which must be refused and not numbered as plain text."""
    lines = source.lines
    lacks_whole_books = len(lines) > LINES // 2 and "\n" * 500 in source.text
    return (
        abs(len(lines) - LINES) <= 10
        or lacks_whole_books
        or _RANGE in lines
        or _NAME.fullmatch(source.name) is not None
    )


def read(source: DecodedFile) -> list[RawEdition]:
    if len(source.lines) != LINES:
        raise InputError(
            source.file,
            f"an eBible file has {LINES:,} lines, and this one has {len(source.lines):,}, so its "
            "verses cannot be numbered. If it is ordinary text, pass --format plain.",
            min(len(source.lines), LINES + 1),
        )
    verses: list[RawVerse] = []
    is_open = False
    for number, (id, line) in enumerate(zip(references(), source.lines, strict=True), 1):
        if line.strip() != _RANGE:
            if is_open := bool(line) and not is_placeholder(line):
                verses.append(RawVerse(id, line, source.file, number))
        elif is_open and verses[-1].id[:2] == id[:2]:
            verses[-1] = verses[-1]._replace(through=id)
    return [
        RawEdition(verses, versification=None if _belies_original(source.lines) else "original")
    ]


def _belies_original(lines: list[str]) -> bool:
    """Whether chapters end where the English ones do, as in files that were extracted wrongly.

    Micah 4 has 14 verses in the Original numbering. A file that fills 4:13 and not 4:14 has
    probably put the English 5:1 on the line of the Original's 5:1, which is another verse.
    """
    ends = [bool(lines[at + 1].strip()) for at in _english_ends() if lines[at].strip()]
    return 2 * sum(ends) < len(ends)


@cache
def _english_ends() -> list[int]:
    """The places of the Old Testament's verses that end a chapter in English only."""
    from machine.scripture import ENGLISH_VERSIFICATION as english

    return [
        at
        for at, (id, following) in enumerate(pairwise(references()))
        if id < "40"
        and id[:5] == following[:5]
        and int(id[5:]) == english.get_last_verse(int(id[:2]), int(id[2:5]))
    ]


@cache
def references() -> tuple[str, ...]:
    """The id of each line: every verse of the Original versification, in Paratext's order."""
    from machine.scripture import ORIGINAL_VERSIFICATION as original
    from machine.scripture import book_number_to_id, is_canonical

    last_verse = original.get_last_verse
    codes = {book: book_number_to_id(book) for book in range(1, original.get_last_book() + 1)}
    return tuple(
        verse_id(number, chapter, verse)
        for book, code in codes.items()
        if is_canonical(book) and code not in _UNLISTED and (number := book_number(code))
        for chapter in range(1, original.get_last_chapter(book) + 1)
        for verse in range(1, (_LAST.get((code, chapter)) or last_verse(book, chapter)) + 1)
        if (code, chapter, verse) not in _GAPS
    )
