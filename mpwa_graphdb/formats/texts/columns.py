"""Finding a table's delimiter and header, and what each column holds."""

import re
from typing import NamedTuple

from mpwa_graphdb.formats.texts.ids import is_numbered, verse_span
from mpwa_graphdb.formats.texts.rows import Row, preview_rows
from mpwa_graphdb.formats.texts.source import most
from mpwa_graphdb.text.languages import language_code, language_in_name

_DELIMITERS = "\t,;|"
_PREVIEW_LINES = 40
_MAX_COLUMNS = 5000
_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_ROLES = {
    "book": re.compile("b|book(name|id|number|num|no|code)?"),
    "chapter": re.compile("c|(ch|chap|chapter)(number|num|no|id)?"),
    "verse": re.compile("v|vs|verse(number|num|no)?"),
    "reference": re.compile("v?ref|(verse)?reference|verseref|verseid|osisid|citation"),
    "id": re.compile("(sent|sentence|segment)?id|key|line|nr"),
    "text": re.compile("t|(verse)?text|content|scripture|sentence|translation|source|target"),
}


class Layout(NamedTuple):
    """How to read a table. `header` is None, or the last row before the data.

    `keys` are the columns that name a verse: none, a reference, or book, chapter and verse.
    """

    delimiter: str
    header: Row | None
    keys: tuple[int, ...]


def role(title: str) -> str | None:
    """What a column with this title holds, unless it is named after a language."""
    key = re.sub(r"[\W_]", "", title.casefold())
    return next((name for name, pattern in _ROLES.items() if pattern.fullmatch(key)), None)


def column_language(title: str) -> str | None:
    """The language of a column such as `fi`, `FIN`, `text_fi` or `Finnish (1938)`."""
    if role(title) or len(title) > 40:
        return None
    title = re.sub(r"(?i)^text[\W_]+|[\W_]+text$", "", title)
    told = language_in_name(title.lower() if len(title) <= 3 else title)
    return told or (language_code(title) if title.isalpha() and len(title) > 4 else None)


def find_layout(lines: list[str]) -> Layout | None:
    """The layout that a header states, or else the one that references in the first cells show."""
    start = next((at for at, line in enumerate(lines) if line.strip()), 0)
    previews = {
        delimiter: [
            row._replace(line=row.line + start)
            for row in preview_rows(lines[start : start + _PREVIEW_LINES], delimiter)
            if row.cells
        ]
        for delimiter in _DELIMITERS
    }
    headers = [
        (score, Layout(delimiter, row, key_columns(row)))
        for delimiter, rows in previews.items()
        for at, row in enumerate(rows)
        if (score := _header_score(row, rows[:at], rows[at + 1 :]))
    ]
    if headers:
        return max(headers, key=lambda scored: scored[0])[1]
    return next(filter(None, (_inferred(*preview) for preview in previews.items())), None)


def key_columns(header: Row) -> tuple[int, ...]:
    """The columns that name a verse."""
    roles = [role(title) for title in header.cells]
    for wanted in ("book", "chapter", "verse"), ("reference",), ("verse",), ("id",):
        if all(name in roles for name in wanted):
            return tuple(roles.index(name) for name in wanted)
    return ()


def _header_score(row: Row, above: list[Row], below: list[Row]) -> int:
    """How many cells of `row` are known titles, or 0 if it cannot be a header."""
    width = len(row.cells)
    filled = [cell for cell in row.cells if cell]
    if not 2 <= len(filled) <= _MAX_COLUMNS:
        return 0
    if any(len(cell.split()) > 4 or _NUMBER.fullmatch(cell) for cell in filled):
        return 0
    # Above a header there are titles, not rows as full as itself.
    if sum(len(other.cells) >= width for other in above) > 2:
        return 0
    if below and not most([len(other.cells) > 1 for other in below]):
        return 0
    known = {cell for cell in filled if role(cell) or column_language(cell)}
    # Below a full row, a language code that recurs in its column is data.
    others = (other.cells for other in above + below if other.cells != row.cells)
    recurring = {a for cells in others for a, b in zip(row.cells, cells, strict=False) if a == b}
    if known & recurring and any(len(other.cells) >= width for other in above):
        return 0
    return len(known) if len(known) > 1 or key_columns(row) else 0


def _inferred(delimiter: str, rows: list[Row]) -> Layout | None:
    for keys in (0, 1, 2), (0,):
        named = [_names_a_verse(row, len(keys)) for row in rows]
        if most(named):
            # Titles in a language unknown here have no digits, whereas a damaged reference does.
            titles = [
                row
                for row in rows[: named.index(True)]
                if not re.search("[0-9]", "".join(row.cells[: len(keys)]))
            ]
            return Layout(delimiter, titles[-1] if titles else None, keys)
    return None


def _names_a_verse(row: Row, width: int) -> bool:
    if len(row.cells) <= width:
        return False
    if width == 1:
        return is_numbered(row.cells[0]) or verse_span(row.cells[0]) is not None
    return row.cells[1].isdecimal() and row.cells[2][:1].isdecimal()
