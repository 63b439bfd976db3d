"""Verse ids, and the references that people read and type.

A Bible's id is `BBCCCVVV`. A shared id may end in a letter, which marks a piece of text that
follows that verse and has no verse of its own in the English numbering.
"""

import re
from collections.abc import Collection

from mpwa_graphdb.text.books import book_name, book_number
from mpwa_graphdb.values.editions import References

DIRECTION_MARKS = "\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069"
_MAX_NUMBER = 999
# The most chapters of any book but Psalms, and the most verses of any chapter.
_CHAPTERS, _PSALMS, _VERSES = 66, 155, 180
_ONE_CHAPTER = frozenset(
    map(book_number, ["OBA", "PHM", "2JN", "3JN", "JUD", "LJE", "S3Y", "SUS", "BEL", "MAN", "LAO"])
)
_PSALTERS = frozenset(map(book_number, ["PSA", "PS2"]))
_ID = re.compile(r"(?!00)[0-9]{8}[a-z]?")
_LEVELS = re.compile("[0-9]{1,18}(?::[0-9]{1,18})*")
_POINT = r"[0-9]{1,3}(?:\s?[:.,_ ]\s?[0-9]{1,3})?[a-z]?"
_PASSAGE = re.compile(
    rf"(?P<book>.+?)[ ._:]*(?<![0-9])(?P<first>{_POINT})(?: ?[-–—] ?(?P<last>{_POINT}))?"
)
_CODE_ENDING_IN_A_DIGIT = re.compile("ps2(?=[ ._][0-9])")


def verse_id(book: int, chapter: int, verse: int) -> str:
    """`BBCCCVVV`."""
    return f"{book:02}{chapter:03}{verse:03}"


def ascii_digits(text: str) -> str:
    """`text` with the digits of any script, such as १२, written as 12."""
    return text if text.isascii() else re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def without_direction(text: str) -> str:
    """Without the invisible marks that editors for right-to-left scripts put between numbers."""
    return text if text.isascii() else re.sub(f"[{DIRECTION_MARKS}]", "", text)


def is_bible_id(id: str) -> bool:
    """Whether `id` has the shape of a Bible's. `kind_of` tells whether an edition is one."""
    return _ID.fullmatch(id) is not None


def kind_of(ids: Collection[str]) -> References:
    """What an edition's ids are. Dates have a Bible's eight digits too, but name no verses."""
    if all(map(is_bible_id, ids)) and 5 * sum(map(may_be_a_verse, ids)) >= 4 * len(ids):
        return "verse"
    return "line" if all(map(str.isdecimal, ids)) else "name"


def may_be_a_verse(id: str) -> bool:
    """Whether an id of eight digits has a chapter and a verse that are not too high for a Bible."""
    chapters = _PSALMS if int(id[:2]) in _PSALTERS else _CHAPTERS
    return int(id[2:5]) <= chapters and int(id[5:8]) <= _VERSES


def reference(id: str, references: References) -> str:
    """`John 3:16` for `43003016` among a Bible's verses. Any other id is its own reference."""
    if references != "verse" or not is_bible_id(id):
        return id
    return f"{book_name(int(id[:2]))} {int(id[2:5])}:{int(id[5:8])}{id[8:]}"


def verse_order(id: str) -> tuple[int, tuple[int, ...], str]:
    """A sort key: numbers and ids such as 2:255 ascend, and others follow in their given order."""
    if is_bible_id(id):
        return 0, (int(id[:8]),), id[8:]
    return (0, tuple(map(int, id.split(":"))), "") if _LEVELS.fullmatch(id) else (1, (), "")


def parse_reference(typed: str) -> str | None:
    """The id of one verse, typed as `John 3:16`, `JHN 3.16`, `Jude 3` or `43003016`."""
    passage = parse_passage(typed)
    return passage[0] if passage and passage[0] == passage[1] else None


def parse_passage(typed: str) -> tuple[str, str] | None:
    """The first and last id of `John`, `John 3`, `John 3-4`, `John 3:16-18` or `John 3:16-4:2`.

    Whole chapters and books run from number 0 to number 999, so the ends need not exist.
    """
    typed = " ".join(without_direction(ascii_digits(typed)).casefold().split())
    if is_bible_id(typed):
        return typed, typed
    if ":" not in typed and (book := _named_book(typed)):
        return verse_id(book, 0, 0), verse_id(book, _MAX_NUMBER, _MAX_NUMBER)
    match = _PASSAGE.fullmatch(_CODE_ENDING_IN_A_DIGIT.sub("addps", typed))
    if not match or not (book := _named_book(match["book"])):
        return None
    first, last = _ends(book, match["first"], match["last"] or match["first"])
    return (first, last) if first <= last else None


def _named_book(name: str) -> int | None:
    # A bare number is a line number or a file's own id, never a book.
    return book_number(name) if any(map(str.isalpha, name)) else None


def _ends(book: int, first: str, last: str) -> tuple[str, str]:
    start, end = ([int(number) for number in re.findall("[0-9]+", at)] for at in (first, last))
    if len(start) == 1 and book in _ONE_CHAPTER:
        start = [1, *start]
    if len(end) == 1:
        end = [start[0], *end] if len(start) == 2 else [*end, _MAX_NUMBER]
    if len(start) == 1:
        start = [*start, 0]
    return verse_id(book, *start) + _piece(first), verse_id(book, *end) + _piece(last)


def _piece(point: str) -> str:
    # The first piece of a verse has the verse's own id, so 16a is 16.
    return point[-1] if "b" <= point[-1] <= "z" else ""
