"""Verse ids as link files and lists of verses spell them."""

import re
from collections.abc import Sequence
from pathlib import Path

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.text.references import is_bible_id, parse_reference

_REFERENCE = re.compile(r"[^\W\d].*[ .:][0-9]+[a-z]?$")
_FIRST_COLUMN = re.compile(r"[^,;]*?(?=[,;]| +[0-9]+[-p?][0-9]|$)")


def normalise(written: str) -> str:
    """The id of a Bible reference, or of an id that lost its leading zero. Others stay."""
    if len(written) == 7 and is_bible_id("0" + written):
        return "0" + written
    if len(written) < 60 and _REFERENCE.search(written):
        return parse_reference(written) or written
    return written


def is_number(verse: str) -> bool:
    """Whether `verse` is a line number or a Bible id, rather than a name."""
    return verse.isascii() and verse.isdigit() and len(verse) < 19


def count_headings(first_column: Sequence[str]) -> int:
    """How many rows of title and column names stand above a column of numeric ids."""
    top = next((row for row, verse in enumerate(first_column) if is_number(verse)), 0)
    return top if top <= 3 and all(map(is_number, first_column[top:])) else 0


def read_verse_ids(path: Path, encoding: str | None = None) -> list[str]:
    """The first column of any file, without repeats, comments and headings."""
    lines = (line.strip() for line in read_lines(path, encoding))
    cells = (_first_column(line) for line in lines if not line.startswith("#"))
    verses = [normalise(cell) for cell in cells if cell]
    if not verses:
        raise InputError(path, "there are no verse ids in this file's first column")
    return list(dict.fromkeys(verses[count_headings(verses) :]))


def _first_column(line: str) -> str:
    found = None if "\t" in line else _FIRST_COLUMN.match(line)
    cell = (found[0] if found else line.partition("\t")[0]).strip('" ')
    first_word = cell.partition(" ")[0]
    return first_word if is_bible_id(first_word) else cell
