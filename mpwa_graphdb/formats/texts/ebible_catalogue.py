"""What eBible's catalogue says about a file: its language, title and licence."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from mpwa_graphdb.formats.texts.files import File
from mpwa_graphdb.formats.texts.rows import split_rows
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.languages import language_code


class Listing(NamedTuple):
    language: str | None
    title: str | None
    licence: str | None


def read_catalogue(file: File) -> dict[str, Listing]:
    """The entries by the names that their files may have, `ID` and `LANGUAGE-ID`, in lower case."""
    lines = file.read(None).lines
    start = next((at for at, line in enumerate(lines) if "translationid" in _key(line)), None)
    if start is None:
        log.warning("Skipped %s, which has no column translationId.", file.path)
        return {}
    # A spreadsheet may have saved it with semicolons.
    delimiter = max(",;\t", key=lines[start].count)
    header, *rows = split_rows([""] * start + lines[start:], delimiter, str(file.path))[start:]
    titles = list(map(_key, header.cells))
    entries = {}
    for row in (dict(zip(titles, each.cells, strict=False)) for each in rows):
        if id := row.get("translationid"):
            code = row.get("languagecode", "")
            entry = Listing(language_code(code), row.get("title") or None, _licence(row))
            entries[id.lower()] = entries[f"{code}-{id}".lower()] = entry
    return entries


def _key(title: str) -> str:
    return re.sub("[ _]", "", title.lower())


def _licence(row: Mapping[str, str]) -> str | None:
    """Such as `CC BY-SA 4.0. Copyright © 2020 Biblica, Inc.`"""
    kind, notice = row.get("licencelicencetype", ""), row.get("copyright", "")
    if kind.split("-")[0] == "by":
        kind = f"CC {kind.upper()} {row.get('licencelicenceversion', '')}".strip()
    parts = [kind] if kind.lower() == notice.lower() else [kind, notice]
    return ". ".join(filter(None, parts)) or None
