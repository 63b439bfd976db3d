"""Tables as CSV and .xlsx files that are safe to open in a spreadsheet."""

import codecs
import csv
import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Number
from pathlib import Path
from typing import BinaryIO

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.outputs import write_outputs

Row = Mapping[str, object]
TABLE_SUFFIXES = (".csv", ".xlsx", ".json")
_SHEET_ROWS, _SHEET_COLUMNS = 1_048_576, 16_384
# A spreadsheet runs a cell that starts with one of these as a formula, quoted or not.
_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(rows: Iterable[Row], columns: Sequence[str]) -> Iterator[str]:
    """The header and then each row, without line ends.

    Text that a spreadsheet would run gets a leading apostrophe. Lists and maps become JSON.
    """
    yield _record(columns)
    for row in rows:
        yield _record([row.get(column) for column in columns])


def write_table(path: Path, rows: Sequence[Row], kind: str) -> None:
    """Write rows that have the same keys, in the format that the file's name ends in.

    CSV starts with a byte order mark: without one, Excel garbles all but English. R skips it.
    """
    columns, file = list(rows[0]) if rows else [], io.BytesIO()
    if path.suffix.lower() == ".xlsx":
        _write_sheet(file, rows, columns)
    elif path.suffix.lower() == ".json":
        file.write(json.dumps(rows, ensure_ascii=False, indent=2).encode() + b"\n")
    else:
        file.write(codecs.BOM_UTF8)
        file.writelines(f"{line}\r\n".encode() for line in write_csv(rows, columns))
    write_outputs({path: file.getvalue()}, kind)


def as_text(cell: str) -> str:
    """`cell`, after an apostrophe if a spreadsheet would run it as a formula."""
    runs = cell.lstrip().startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if runs else cell


def _write_sheet(file: BinaryIO, rows: Sequence[Row], columns: Sequence[str]) -> None:
    import xlsxwriter

    if len(rows) >= _SHEET_ROWS or len(columns) > _SHEET_COLUMNS:
        raise MpwaError("The table is too large for a spreadsheet. Write it as .csv.")
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, max(len(columns) - 1, 0), 14)
        bold = book.add_format({"bold": True})
        for at, column in enumerate(columns):
            sheet.write_string(0, at, column, bold)
        for line, row in enumerate(rows, 1):
            for at, value in enumerate(map(row.get, columns)):
                # Never plain `write`, which takes some texts for formulas or links.
                if isinstance(value, int | float):
                    sheet.write(line, at, value)
                elif isinstance(value, list | tuple):
                    sheet.write_string(line, at, ", ".join(map(str, value)))
                elif value is not None:
                    sheet.write_string(line, at, str(value))


def _record(values: Iterable[object]) -> str:
    record = io.StringIO()
    csv.writer(record).writerow(map(_cell, values))
    return record.getvalue().removesuffix("\r\n")


def _cell(value: object) -> object:
    if value is None or isinstance(value, Number):
        return value
    if isinstance(value, list | tuple | dict):
        return json.dumps(value, ensure_ascii=False, default=str)
    return as_text(str(value))
