"""Tables as CSV that is safe to open in a spreadsheet."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Number

# A spreadsheet runs a cell that starts with one of these as a formula, quoted or not.
_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(rows: Iterable[Mapping[str, object]], columns: Sequence[str]) -> Iterator[str]:
    """The header and then each row, without line ends.

    Text that a spreadsheet would run gets a leading apostrophe. Lists and maps become JSON.
    """
    yield _record(columns)
    for row in rows:
        yield _record([row.get(column) for column in columns])


def _record(values: Iterable[object]) -> str:
    record = io.StringIO()
    csv.writer(record).writerow(map(_cell, values))
    return record.getvalue().removesuffix("\r\n")


def _cell(value: object) -> object:
    if value is None or isinstance(value, Number):
        return value
    if isinstance(value, list | tuple | dict):
        return json.dumps(value, ensure_ascii=False, default=str)
    text = str(value)
    runs = text.lstrip().startswith(_FORMULA_STARTS) or text.startswith(("\t", "\r"))
    return f"'{text}" if runs else text
