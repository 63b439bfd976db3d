"""Search and fetch the eBible corpus."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from mpwa_graphdb.download import NotFound
from mpwa_graphdb.errors import MpwaError, some, unknown
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.languages import language_code
from mpwa_graphdb.workflows.texts.repositories import Fetched, Repository, fetch_each, write_fetched

COMMIT = "7ebecfb4649edc87bb489c491bc2945b7ee34dbe"
_CATALOGUE = "metadata/ebible_status.csv"
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}")
_TERMS = ("Licence Type", "CC Licence Link", "Copyright Holder", "Copyright Years")
_OPEN_LICENCES = frozenset({"public domain", "cc0", "by", "by-sa"})
_NEW_TESTAMENT_BOOKS = 27


class Listed(NamedTuple):
    """An edition in the catalogue. `name` is what `fetch_ebible` takes."""

    name: str
    language: str
    language_name: str
    title: str
    ot_books: int
    nt_books: int
    licence: str


class _Catalogue:
    """`rows` are found by id, with or without its language, as `_key` spells it."""

    def __init__(self) -> None:
        self.repository = Repository("davidbaines/ebible_data", COMMIT, "MPWA_EBIBLE_URL")
        self.file = self.repository.get(_CATALOGUE)
        self.rows: dict[str, dict[str, str]] = {}
        self.available: dict[str, dict[str, str]] = {}
        for row in csv.DictReader(read_lines(self.file), restval=""):
            id = row.get("translationId", "")
            self.rows.setdefault(_key(f"{row.get('languageCode')}-{id}"), row)
            self.rows[_key(id)] = row
            if row.get("Redistributable") != "False" and row.get("status_extract_path") != "":
                self.available[id] = row

    def licence(self, name: str) -> dict[str, str]:
        row = self.rows[_key(name)]
        return {term: row.get(f"licence_{term.replace(' ', '_')}", "") for term in _TERMS}

    def get(self, name: str) -> Path | None:
        """An edition's cached file, or None if the repository has none."""
        id = self.rows.get(_key(name), {}).get("translationId", "")
        with suppress(NotFound):
            return self.repository.get(f"corpus/{id}.txt") if _NAME.fullmatch(id) else None
        return None


def list_ebible(
    search: Sequence[str] = (), *, whole_nt: bool = False, open_licence: bool = False
) -> list[Listed]:
    """The editions that match any word of `search`: a language, or part of a name or title."""
    catalogue = _Catalogue()
    codes = {row.get("languageCode") for row in catalogue.available.values()}
    # A code such as `eng` means that language, and not also Bengali.
    languages = {code for word in search if (code := language_code(word)) in codes}
    parts = [_plain(word) for word in search if len(word) > 3 or language_code(word) not in codes]
    found = []
    for name, row in catalogue.available.items():
        listed = Listed(
            name,
            row.get("languageCode", ""),
            row.get("languageNameInEnglish", ""),
            row.get("title", ""),
            _count(row.get("OTbooks", "")),
            _count(row.get("NTbooks", "")),
            catalogue.licence(name).get("Licence Type", ""),
        )
        text = _plain(f"{name} {listed.language_name} {row.get('languageName', '')} {listed.title}")
        if (
            (not search or listed.language in languages or any(part in text for part in parts))
            and (not whole_nt or listed.nt_books >= _NEW_TESTAMENT_BOOKS)
            and (not open_licence or listed.licence.lower() in _OPEN_LICENCES)
        ):
            found.append(listed)
    return found


def fetch_ebible(names: Sequence[str], folder: Path, *, skip_missing: bool = False) -> Fetched:
    """Write editions, named like `engwebp` or `eng-engwebp`, under `folder`: all of them or none.

    With `skip_missing`, those that the repository lacks are left out, with a warning.
    """
    catalogue = _Catalogue()
    names = list(dict.fromkeys(name.removesuffix(".txt") for name in names))
    cached = dict(zip(names, fetch_each("eBible", catalogue.get, names), strict=True))
    found = {name: path for name, path in cached.items() if path}
    if missing := [name for name in names if name not in found]:
        if not (skip_missing and found):
            if _key(missing[0]) not in catalogue.rows:
                raise unknown("eBible translation", missing[0], catalogue.available)
            raise MpwaError(f"eBible lists '{missing[0]}', but its corpus does not hold the text.")
        log.warning("eBible lists %s, but its corpus does not hold the text.", some(missing, 10))
    texts = {folder / "texts" / f"{name}.txt": path for name, path in found.items()}
    # `load` takes languages, titles and licences from the catalogue.
    write_fetched({folder / _CATALOGUE: catalogue.file, **texts})
    credits = tuple(_credit(name, catalogue.licence(name)) for name in found)
    return Fetched(tuple(texts), {}, {}, credits)


def _credit(name: str, licence: dict[str, str]) -> str:
    terms = ", ".join(dict.fromkeys(filter(None, map(licence.get, _TERMS)))).removesuffix(".")
    return f"{name}: {terms or 'no licence is listed; look it up at ebible.org before any use'}."


def _key(name: str) -> str:
    return name.replace("_", "-").lower()


def _plain(text: str) -> str:
    """Without case and accents, so that `maori` finds Māori."""
    letters = unicodedata.normalize("NFD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _count(cell: str) -> int:
    whole = cell.partition(".")[0]  # The catalogue writes 27 as 27.0.
    return int(whole) if whole.isdecimal() else 0
