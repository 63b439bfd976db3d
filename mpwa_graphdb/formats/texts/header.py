"""Finds a table's separator and its header."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.columns import Chosen, bible_keys, has_sentences, have_levels
from mpwa_graphdb.formats.texts.rows import Row, preview_rows
from mpwa_graphdb.formats.texts.source import DecodedFile, most
from mpwa_graphdb.formats.texts.titles import (
    column_language,
    is_known,
    key_columns,
    may_be_a_title,
    role,
)
from mpwa_graphdb.text.languages import languages_in_name

_SEPARATORS = "\t,;|"
_PREVIEW_LINES = 40
_MAX_COLUMNS = 5000


class Layout(NamedTuple):
    """`header` is the last row before the data. It has no cells if it gives no titles."""

    separator: str
    header: Row = Row(0, [])
    has_references: bool = False


def stated_layout(source: DecodedFile) -> Layout | None:
    """The layout that a header shows, or else references in the first cells."""
    previews = _previews(source)
    titles = Chosen.parse(source.columns).titles if source.columns else set()
    for separator, rows in previews.items():
        if header := next(
            (r for r in rows if titles and titles <= {*map(str.casefold, r.cells)}), None
        ):
            return Layout(separator, header)
    headers = [(separator, _header(rows, source)) for separator, rows in previews.items()]
    if found := [
        Layout(each, header, bool(bible_keys(previews[each]))) for each, header in headers if header
    ]:
        return max(found, key=lambda layout: sum(map(is_known, layout.header.cells)))
    for separator, rows in previews.items():
        keys = bible_keys(rows) or ((0, 1) if have_levels(rows) else ())
        # Titles in a language unknown here have no digits, whereas a damaged reference does.
        if data := next((row for row in rows if _is_data(row, keys)), None):
            header = rows[rows.index(data) - 1] if data != rows[0] else Row(0, [])
            is_caption = len(header.cells) == 1
            return Layout(separator, Row(header.line, []) if is_caption else header, True)
    return None


def bare_layout(source: DecodedFile) -> Layout:
    """That of a table without a header, unless its first row may as well be one."""
    separator = next((each for each in _SEPARATORS if most([each in x for x in source.sample])), "")
    if separator and source.columns:
        return Layout(separator)
    if separator != "\t":
        cause = (
            "no header names the columns. Start the table with one such as 'reference,text', "
            "'book,chapter,verse,text' or 'fin,heb', or choose the texts, as in --columns 1,2."
        )
        raise InputError(source.file, cause, 1)
    first, *others = _previews(source)[separator] or [Row(1, [])]
    are_words = all(re.fullmatch(r"[^\W\d][\w-]*", cell) for cell in first.cells)
    is_unlike = are_words and len(others) > 1 and has_sentences(others)
    if "\t" not in source.given_lines[first.line - 1]:
        cause = "this row may be a caption or text. Remove it, or pass --columns 1,2 if it is text."
        raise InputError(source.file, cause, first.line)
    if len(first.cells) > 1 and (is_unlike or all(map(is_known, first.cells))):
        cause = (
            f"this row may be a header or text. If it is a header, pass --columns "
            f"{','.join(first.cells[:2])}, and otherwise --columns 1,2."
        )
        raise InputError(source.file, cause, first.line)
    return Layout(separator)


def _previews(source: DecodedFile) -> dict[str, list[Row]]:
    lines = source.given_lines
    start = next((at for at, line in enumerate(lines) if line.strip()), 0)
    return {
        separator: [
            row._replace(line=row.line + start)
            for row in preview_rows(lines[start : start + _PREVIEW_LINES], separator)
            if row.cells
        ]
        for separator in _SEPARATORS
    }


def _header(rows: Sequence[Row], source: DecodedFile) -> Row | None:
    """A row of titles. Above it there may be captions: shorter rows, or any before an empty one."""
    for at, row in enumerate(rows):
        above, below = rows[:at], rows[at + 1 :]
        is_top = all(_filled(other) < _filled(row) for other in above)
        is_set_apart = (
            at in (1, 2, 3) and row.line > above[-1].line + 1 and not has_sentences(above)
        )
        if (is_top or is_set_apart) and _are_titles(row, below, source):
            return row
    return None


def _are_titles(row: Row, below: Sequence[Row], source: DecodedFile) -> bool:
    if not 2 <= _filled(row) <= _MAX_COLUMNS or not all(map(may_be_a_title, row.cells)):
        return False
    if below and not most([len(other.cells) > 1 for other in below]):
        return False
    # A language's code that fills its column is data.
    data = [other for other in below if other.cells != row.cells]
    known = {
        cell
        for at, cell in enumerate(row.cells)
        if is_known(cell) and not most([other.cell(at) == cell for other in data])
    }
    if any(row.cells[at] in known for at in key_columns(row)):
        return True
    if has_sentences(below):
        return len(known) > 1 or any(role(cell) or len(cell) > 3 for cell in known)
    # In a list of words, "cat" and "hat" are no codes if it is said to be in other languages.
    said = {*source.languages, *languages_in_name(source.name.rpartition(".")[0])}
    is_belied = len(said) > 1 and said.isdisjoint(map(column_language, known))
    return len(known) > 1 and (any(map(role, known)) or not is_belied)


def _is_data(row: Row, keys: Sequence[int]) -> bool:
    return not row.cells[0].startswith("#") and any(
        map(str.isdecimal, "".join(map(row.cell, keys)))
    )


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))
