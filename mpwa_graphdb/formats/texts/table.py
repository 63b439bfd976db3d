"""CSV and TSV: references in one column or three, and an edition in each text column."""

import re

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts import pbc
from mpwa_graphdb.formats.texts.columns import Layout, column_language, find_layout, role
from mpwa_graphdb.formats.texts.ids import referenced, settle_ids
from mpwa_graphdb.formats.texts.rows import Row, split_rows
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse, book_in_name, most
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import book_code, book_number

_REMARKS = re.compile(r"(foot)?notes?|comments?|remarks?|headings?|status", re.IGNORECASE)


def recognises(source: DecodedFile) -> bool:
    layout = find_layout(source.lines)
    header = layout.header if layout else None
    if pbc.recognises(source) and not (header and any(map(role, header.cells))):
        return False
    if source.name.lower().endswith((".csv", ".tsv")) or _is_tabbed(source):
        return True
    if layout is None or header is None:
        return layout is not None
    # "Yes, sir" is two language codes, but prose puts a space after its commas.
    is_prose = f"{layout.delimiter} " in source.lines[header.line - 1]
    known = [bool(role(title) or column_language(title)) for title in header.cells]
    return len(layout.keys) > 1 or (not is_prose and (bool(layout.keys) or all(known)))


def read(source: DecodedFile) -> list[RawEdition]:
    layout = find_layout(source.lines) or _bare_layout(source)
    header = layout.header or Row(0, [])
    rows = _data_rows(source, layout, header)
    roles = [role(title) for title in header.cells]
    book = book_in_name(source.name)
    if book and "book" not in roles and {"chapter", "verse"} <= set(roles):
        # A file or sheet for each book need not repeat the book in its rows.
        at = roles.index("chapter"), roles.index("verse")
        named = [Row(row.line, [book_code(book), *map(row.cell, at)]) for row in rows]
        verses = row_verses(named, (0, 1, 2), source.file)
    else:
        verses = row_verses(rows, layout.keys, source.file)
    return [
        RawEdition(
            [v._replace(text=row.cell(column)) for v, row in zip(verses, rows, strict=True)],
            column_language(header.cell(column)),
            header.cell(column) or str(column + 1),
            lines=None if layout.keys else len(rows),
        )
        for column in _text_columns(rows, header, layout.keys, source.file)
    ]


def _is_tabbed(source: DecodedFile) -> bool:
    return most(["\t" in line.strip() for line in source.sample])


def _bare_layout(source: DecodedFile) -> Layout:
    if not _is_tabbed(source):
        raise InputError(
            source.file,
            "no header names the columns. Start the table with one such as 'reference,text', "
            "'book,chapter,verse,text' or 'fin,heb'.",
            1,
        )
    return Layout("\t", None, ())


def _data_rows(source: DecodedFile, layout: Layout, header: Row) -> list[Row]:
    lines = [""] * header.line + source.lines[header.line :]
    rows = split_rows(lines, layout.delimiter, source.file)[header.line :]
    # Without header or references the table is line-parallel text, whose blank lines count.
    if layout.header or layout.keys:
        rows = [row for row in rows if row.cells and row.cells != header.cells]
    widths = sorted(len(row.cells) for row in rows if row.cells)
    width = len(header.cells) or (widths[len(widths) // 2] if widths else 0)
    for row in rows:
        if len(row.cells) > width or _lacks_delimiter(row, lines, layout):
            cause = (
                f"the row has {len(row.cells)} cell(s), and the table has {width} columns. "
                f"Put text that holds {layout.delimiter!r} in double quotes."
            )
            raise InputError(source.file, cause, row.line)
    return rows


def _lacks_delimiter(row: Row, lines: list[str], layout: Layout) -> bool:
    """Editors trim the tabs before empty cells, but a CSV row without a comma is a stray line."""
    is_one_cell = len(row.cells) == 1 and "\n" not in row.cells[0]
    return is_one_cell and layout.delimiter != "\t" and layout.delimiter not in lines[row.line - 1]


def row_verses(rows: list[Row], keys: tuple[int, ...], file: str) -> list[RawVerse]:
    """The verse that each row names, without its text."""
    if not keys:
        return [RawVerse(str(number), "", file, row.line) for number, row in enumerate(rows, 1)]
    if len(keys) == 1:
        return settle_ids(
            [RawVerse(whole_number(row.cell(keys[0])), "", file, row.line) for row in rows]
        )
    return [referenced(RawVerse(_reference(row, keys, file), "", file, row.line)) for row in rows]


def _reference(row: Row, keys: tuple[int, ...], file: str) -> str:
    name, chapter, verse = (whole_number(row.cell(column)) for column in keys)
    book = book_number(name)
    if book is None:
        cause = f"'{name[:60]}' is not a book. Use English names, USFM codes or numbers."
        raise InputError(file, cause, row.line)
    return f"{book_code(book)} {chapter}:{verse}"


def whole_number(cell: str) -> str:
    """Data frames write 3 as 3.0 in a column that has gaps."""
    return cell[:-2] if re.fullmatch(r"[0-9]+\.0", cell) else cell


def _text_columns(rows: list[Row], header: Row, keys: tuple[int, ...], file: str) -> list[int]:
    width = max((len(row.cells) for row in rows), default=0)
    worded = [
        column
        for column in range(width)
        if column not in keys
        and role(header.cell(column)) in {None, "text", "verse"}
        and not _REMARKS.fullmatch(header.cell(column))
        and any(any(map(str.isalpha, row.cell(column))) for row in rows)
    ]
    named = [at for at in worded if role(header.cell(at)) or column_language(header.cell(at))]
    for column in worded if named else ():
        if column not in named:
            title = header.cell(column)
            log.warning("%s: skipped the column '%s', which names no language.", file, title)
    return named or worded
