"""Prints data to standard output: as a table, JSON, CSV or plain lines."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from rich.cells import cell_len

Row = Mapping[str, Any]

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]")


def json_text(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, indent=2)


def print_json(value: Any) -> None:
    print(json_text(value))


def print_rows(rows: Sequence[Row], as_json: bool = False, as_csv: bool = False) -> None:
    """Print rows that have the same keys."""
    if as_json:
        print_json(list(rows))
    elif rows and as_csv:
        from mpwa_graphdb.formats.tables import write_csv

        print_lines(write_csv(rows, list(rows[0])))
    elif rows:
        print_lines(_table(rows))


def print_record(record: Row, as_json: bool = False) -> None:
    """Print one value a line, after its name."""
    if as_json:
        print_json(record)
        return
    width = max(map(len, record))
    print_lines(f"{key:{width}}  {_cell(value)}".rstrip() for key, value in record.items())


def print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(line)


def write_lines(lines: Iterable[str], path: Path | None, kind: str) -> None:
    """Write an output of some `kind`, such as "a lexicon". Without a path it is printed."""
    if path is None:
        print_lines(lines)
        return
    from mpwa_graphdb.outputs import as_bytes, write_outputs

    write_outputs({path: as_bytes(lines)}, kind)


def printable(text: str, lines: bool = False) -> str:
    """`text` with its control characters spelt out, so that it cannot steer a terminal."""
    if lines:
        return "\n".join(map(printable, text.split("\n")))
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)


def _table(rows: Sequence[Row]) -> Iterable[str]:
    columns = []
    for key in rows[0]:
        cells = [printable(key), *(_cell(row[key]) for row in rows)]
        width = max(map(cell_len, cells))
        cells.insert(1, "-" * width)
        numeric = any(type(row[key]) in (int, float) for row in rows)
        gaps = (" " * (width - cell_len(cell)) for cell in cells)
        columns.append([g + c if numeric else c + g for g, c in zip(gaps, cells, strict=True)])
    return ("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def _cell(value: Any) -> str:
    if value is None or isinstance(value, bool):
        return {None: "", True: "yes", False: "no"}[value]
    if isinstance(value, float):
        return f"{value:.3f}"
    if isinstance(value, list | tuple) and all(isinstance(item, str) for item in value):
        value = ", ".join(value)
    elif isinstance(value, list | tuple | dict):
        value = json.dumps(value, ensure_ascii=False)
    text = printable(str(value))
    # Without the mark, a terminal draws the numbers that follow such a word to its left.
    return text + "\u200e" if _RIGHT_TO_LEFT.search(text) else text
