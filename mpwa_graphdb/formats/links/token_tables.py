"""Clear's token tables: a row a token, whose `id` is what a Scripture Burrito selector names."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.links.values import TokenTable

_ID = re.compile(r"[no]?([0-9]{11,12})")
_ID_COLUMNS = ("id", "identifier", "xml:id")
_FORMULA = re.compile(r"\s*[=+\-@].*\w", re.DOTALL)


def beside(path: Path) -> list[Path]:
    """Where the source's and the target's table of an exported file are."""
    return [path.with_name(f"{path.stem}.{role}.tsv") for role in ("source", "target")]


def read_tables(paths: Sequence[Path], encoding: str | None = None) -> list[TokenTable]:
    """The source's table and the target's, or nothing if these files are no token tables.

    The one with a `source_verse` column is the target's. Otherwise the source's comes first.
    """
    files = [(path, read_lines(path, encoding)) for path in paths]
    tables = [(path, lines) for path, lines in files if lines and _columns(lines[0])]
    if tables and (len(tables), len(files)) != (2, 2):
        raise MpwaError("Give --tokens twice: the source's token table, and the target's.")
    tables.sort(key=lambda table: "source_verse" in table[1][0].split("\t"))
    return [_read(path, lines) for path, lines in tables]


def write_row(cells: Iterable[str]) -> str:
    """A row as a CSV reader takes it. What a spreadsheet would run gets a leading apostrophe."""
    guarded = (re.sub(r"[\t\r\n]", " ", "'" * bool(_FORMULA.match(c)) + c) for c in cells)
    return "\t".join('"' + c.replace('"', '""') + '"' if '"' in c else c for c in guarded)


def _columns(header: str) -> tuple[int, int] | None:
    names = header.lower().split("\t")
    ids = [names.index(name) for name in _ID_COLUMNS if name in names]
    return (ids[0], names.index("text")) if ids and "text" in names else None


def _read(path: Path, lines: Sequence[str]) -> TokenTable:
    id_column, text_column = _columns(lines[0]) or (0, 0)
    table: dict[str, dict[str, str]] = {}
    for number, line in enumerate(lines[1:], 2):
        if not line.strip():
            continue
        # Not read as CSV: some tables leave a quotation mark bare, which would swallow rows.
        cells = line.split("\t")
        found = len(cells) > max(id_column, text_column) and _ID.fullmatch(cells[id_column])
        if not found:
            raise InputError(path, "expected a token id such as 40001001001, and a text", number)
        text, tokens = cells[text_column], table.setdefault(found[1][:8], {})
        if found[1] in tokens:
            raise InputError(path, f"token {found[0]} is given twice", number)
        is_quoted = len(text) > 1 and text[0] == text[-1] == '"'
        tokens[found[1]] = text[1:-1].replace('""', '"') if is_quoted else text
    return table
