"""CSV and TSV: some columns that name the verse, and an edition in each column of text."""

import re

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts import pbc
from mpwa_graphdb.formats.texts.columns import Columns, bible_keys
from mpwa_graphdb.formats.texts.header import Layout, bare_layout, stated_layout
from mpwa_graphdb.formats.texts.ids import referenced, settle_ids
from mpwa_graphdb.formats.texts.rows import Row, split_rows
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse, book_in_name, most
from mpwa_graphdb.formats.texts.titles import is_known, key_columns, role
from mpwa_graphdb.text.books import book_code, book_number
from mpwa_graphdb.text.folding import compose
from mpwa_graphdb.text.references import ascii_digits


def recognises(source: DecodedFile) -> bool:
    layout = stated_layout(source)
    titles = layout.header.cells if layout else []
    if pbc.recognises(source) and not any(map(role, titles)):
        return False
    is_tabbed = most(["\t" in line.strip() for line in source.sample])
    if source.name.lower().endswith((".csv", ".tsv")) or is_tabbed:
        return True
    if layout is None or layout.has_references:
        return layout is not None
    # "Yes, sir" is two language codes, but prose puts a space after its commas.
    is_prose = f"{layout.separator} " in source.given_lines[layout.header.line - 1]
    keys = key_columns(layout.header)
    return len(keys) > 1 or (not is_prose and (bool(keys) or all(map(is_known, titles))))


def read(source: DecodedFile) -> list[RawEdition]:
    layout = stated_layout(source) or bare_layout(source)
    header, rows = layout.header, _data_rows(source, layout)
    columns = Columns(source, header, rows)
    # Without header or ids the table is line-parallel text, whose blank lines count.
    if header.cells or columns.keys:
        rows = [row for row in rows if row.cells]
    verses = _verses(source, header, rows, columns.keys)
    return [
        RawEdition(
            [v._replace(text=row.cell(column)) for v, row in zip(verses, rows, strict=True)],
            columns.language(column),
            header.cell(column) or str(column + 1),
            lines=None if columns.keys else len(rows),
        )
        for column in columns.texts
    ]


def _data_rows(source: DecodedFile, layout: Layout) -> list[Row]:
    separator, header, _ = layout
    lines = [""] * header.line + source.given_lines[header.line :]
    rows = split_rows(lines, separator, source.file)[header.line :]
    rows = [row for row in rows if not header.cells or row.cells != header.cells]
    if layout.has_references:
        rows = [row for row in rows if not row.cell(0).startswith("#")]
    widths = sorted(len(row.cells) for row in rows if row.cells)
    width = len(header.cells) or (widths[len(widths) // 2] if widths else 0)
    for row in rows:
        # The user who chooses columns by number knows what the others are.
        is_too_wide = len(row.cells) > width and bool(header.cells or not source.columns)
        if is_too_wide or _lacks_separator(row, lines, separator):
            cause = (
                f"the row has {len(row.cells)} cell(s), and the table has {width} columns. "
                f"Put text that holds {separator!r} in double quotes."
            )
            hint = "" if header.cells else " If the further cells are no text, pass --columns."
            raise InputError(source.file, cause + hint, row.line)
    return rows


def _lacks_separator(row: Row, lines: list[str], separator: str) -> bool:
    """Editors trim the tabs before empty cells, but a CSV row without a comma is a stray line."""
    is_one_cell = len(row.cells) == 1 and "\n" not in row.cells[0]
    return is_one_cell and separator != "\t" and separator not in lines[row.line - 1]


def _verses(
    source: DecodedFile, header: Row, rows: list[Row], keys: tuple[int, ...]
) -> list[RawVerse]:
    roles = tuple(role(header.cell(column)) for column in keys)
    if roles == ("chapter", "verse") and (book := book_in_name(source.name)):
        # A file or sheet for each book need not repeat the book in its rows.
        named = [Row(row.line, [book_code(book), *map(row.cell, keys)]) for row in rows]
        return row_verses(named, (0, 1, 2), source.file)
    is_bible = roles == ("book", "chapter", "verse") or keys == bible_keys(rows[:200])
    if len(keys) < 2 or (is_bible and "id=" not in (source.columns or "")):
        return row_verses(rows, keys, source.file)
    return [_with_levels(row, keys, source.file) for row in rows]


def _with_levels(row: Row, keys: tuple[int, ...], file: str) -> RawVerse:
    levels = [whole_number(ascii_digits(row.cell(column))) for column in keys]
    if not all(re.fullmatch(r"\w[\w .-]*", level) for level in levels):
        raise InputError(
            file, "a part of the id is missing or damaged. --columns says which they are.", row.line
        )
    id = ":".join(level.lstrip("0") or "0" if level.isdecimal() else level for level in levels)
    return RawVerse(id, "", file, row.line)


def row_verses(rows: list[Row], keys: tuple[int, ...], file: str) -> list[RawVerse]:
    """The verse that each row names, without its text: by its number, an id, or a Bible's three."""
    if not keys:
        return [RawVerse(str(number), "", file, row.line) for number, row in enumerate(rows, 1)]
    if len(keys) < 3:
        ids = (compose(whole_number(row.cell(keys[-1]))) for row in rows)
        return settle_ids(
            [RawVerse(id, "", file, row.line) for id, row in zip(ids, rows, strict=True)]
        )
    return [referenced(RawVerse(_reference(row, keys, file), "", file, row.line)) for row in rows]


def _reference(row: Row, keys: tuple[int, ...], file: str) -> str:
    name, chapter, verse = (whole_number(row.cell(column)) for column in keys)
    book = book_number(name)
    if book is None:
        cause = (
            f"'{name[:60]}' is not a book. Use English names, USFM codes or numbers. If this is no "
            "Bible, name its id, as in --columns id=1+2+3,4."
        )
        raise InputError(file, cause, row.line)
    return f"{book_code(book)} {chapter}:{verse}"


def whole_number(cell: str) -> str:
    """Data frames write 3 as 3.0 in a column that has gaps."""
    return cell[:-2] if re.fullmatch(r"[0-9]+\.0", cell) else cell
