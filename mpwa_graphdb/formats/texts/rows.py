"""Cutting a table's lines into cells."""

import csv
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from mpwa_graphdb.errors import InputError


class Row(NamedTuple):
    """The cells of a row, without the empty ones at its end, and the line where it starts."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def split_rows(lines: list[str], delimiter: str, file: str) -> list[Row]:
    """Every row, blank ones included."""
    if delimiter != "\t":
        return _unquoted(lines, delimiter, file)
    literal = [line.split("\t") for line in lines]
    if _is_quoted(literal):
        with suppress(InputError):
            rows = _unquoted(lines, delimiter, file)
            # A quotation that runs over several rows would make one cell of them all.
            if not any("\t" in cell and "\n" in cell for row in rows for cell in row.cells):
                return rows
    return [trimmed_row(number, cells) for number, cells in enumerate(literal, 1)]


def preview_rows(lines: list[str], delimiter: str) -> list[Row]:
    """A row for each line, whatever is wrong with its quotes."""
    rows = []
    for number, line in enumerate(lines, 1):
        with suppress(csv.Error):
            cells = next(
                csv.reader([line.replace("\r", " ")], delimiter=delimiter, skipinitialspace=True)
            )
            rows.append(trimmed_row(number, cells))
    return rows


def _is_quoted(rows: list[list[str]]) -> bool:
    """Whether a spreadsheet wrote the quotes in a TSV file. Elsewhere they are part of the text."""
    quoting = [cell for row in rows for cell in row if '"' in cell]
    has_broken_rows = len({len(row) for row in rows if any(row)}) > 1
    return all(
        (cell.startswith('"') and not cell.startswith('" '))
        or (has_broken_rows and cell.endswith('"'))
        for cell in quoting
    )


def _unquoted(lines: list[str], delimiter: str, file: str) -> list[Row]:
    reader = csv.reader(
        (line.rstrip(" ").replace("\r", " ") + "\n" for line in lines),
        delimiter=delimiter,
        skipinitialspace=True,
        strict=True,
    )
    rows, start = [], 1
    try:
        for cells in reader:
            rows.append(trimmed_row(start, cells))
            start = reader.line_num + 1
    except csv.Error as error:
        cause = f"a quoted cell is malformed ({error}). Write a quote inside one as two quotes."
        raise InputError(file, cause, start) from error
    return rows


def trimmed_row(line: int, cells: Iterable[str]) -> Row:
    trimmed = [cell.strip() for cell in cells]
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return Row(line, trimmed)
