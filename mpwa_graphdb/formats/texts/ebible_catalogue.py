"""What eBible's catalogue says about a file: its language, title and licence."""

import csv
import io
from collections.abc import Mapping
from typing import NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.files import File
from mpwa_graphdb.text.languages import language_code


class Entry(NamedTuple):
    language: str | None
    title: str | None
    licence: str | None


def read_catalogue(file: File) -> dict[str, Entry]:
    """The entries by the names that their files may have, `ID` and `LANGUAGE-ID`, in lower case."""
    text = file.read(None).text
    # A spreadsheet may have saved it with semicolons.
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    reader = csv.DictReader(io.StringIO(text), delimiter=delimiter, restval="")
    try:
        rows = [{key.strip(): value.strip() for key, value in r.items() if key} for r in reader]
    except csv.Error as error:
        cause = f"eBible's catalogue is malformed ({error})."
        raise InputError(file.path, cause, reader.line_num) from error
    entries = {}
    for row in rows:
        if id := row.get("translationId"):
            code = row.get("languageCode", "")
            entry = Entry(language_code(code), row.get("title") or None, _licence(row))
            entries[id.lower()] = entries[f"{code}-{id}".lower()] = entry
    return entries


def _licence(row: Mapping[str, str]) -> str | None:
    """Such as `CC BY-SA 4.0. Copyright © 2020 Biblica, Inc.`"""
    kind, notice = row.get("licence_Licence_Type", ""), row.get("Copyright", "")
    if kind.split("-")[0] == "by":
        kind = f"CC {kind.upper()} {row.get('licence_Licence_Version', '')}".strip()
    parts = [kind] if kind.lower() == notice.lower() else [kind, notice]
    return ". ".join(filter(None, parts)) or None
