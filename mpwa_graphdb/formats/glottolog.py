"""Glottolog's table of languages, `cldf/languages.csv`."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import read_text

_COLUMNS = ("ID", "Name", "ISO639P3code", "Family_ID", "Macroarea", "Latitude", "Longitude")
# Glottolog files these under headings that say nothing about descent.
_NOT_FAMILIES = {
    "Artificial Language",
    "Bookkeeping",
    "Mixed Language",
    "Pidgin",
    "Speech Register",
    "Unattested",
    "Unclassifiable",
}


class Language(NamedTuple):
    """What an edition records of its language. An isolate is its own family."""

    glottocode: str
    language_name: str
    family: str
    macroarea: str | None
    latitude: float | None
    longitude: float | None


def read_glottolog(path: Path) -> dict[str, Language]:
    """The languages that have an ISO 639-3 code, by that code."""
    reader = csv.DictReader(io.StringIO(read_text(path)))
    try:
        if missing := [name for name in _COLUMNS if name not in (reader.fieldnames or ())]:
            raise InputError(path, f"this is not Glottolog's table: it has no column {missing[0]}.")
        rows = [(reader.line_num, row) for row in reader]
    except csv.Error as error:
        raise InputError(path, f"this is not CSV: {error}.", reader.line_num) from None
    names = {row["ID"]: row["Name"] for _, row in rows}
    languages = {}
    for line, row in rows:
        if None in row.values():
            raise InputError(path, "the row is cut short.", line)
        if row["ISO639P3code"]:
            family = names.get(row["Family_ID"], row["Name"])
            languages[row["ISO639P3code"]] = Language(
                row["ID"],
                row["Name"],
                row["Name"] if family in _NOT_FAMILIES else family,
                row["Macroarea"] or None,
                _degrees(row["Latitude"], 90, path, line),
                _degrees(row["Longitude"], 180, path, line),
            )
    if not languages:
        raise InputError(path, "it lists no language with an ISO 639-3 code.")
    return languages


def _degrees(text: str, limit: int, path: Path, line: int) -> float | None:
    try:
        if not text or abs(float(text)) <= limit:
            return float(text) if text else None
    except ValueError:
        pass
    raise InputError(path, f"'{text}' is not a coordinate.", line)
