"""An edition made of books, with what a Paratext project or a DBL bundle says about it."""

import codecs
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from mpwa_graphdb.formats.texts.files import File
from mpwa_graphdb.formats.texts.markup import Start, events
from mpwa_graphdb.formats.texts.source import RawEdition
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.languages import language_code

_TRADITIONS = {
    "1": "original",
    "2": "septuagint",
    "3": "vulgate",
    "4": "english",
    "5": "russian-protestant",
    "6": "russian-orthodox",
}
_BOOK_FORMS = {"41MAT": "[0-9A-C][0-9][0-9A-Z]{3}", "41": "[0-9A-C][0-9]", "MAT": "[0-9A-Z]{3}"}


class Project(NamedTuple):
    """An edition without its verses, and the files and encoding of its books."""

    draft: RawEdition
    books: Sequence[File]
    encoding: str | None


def read_project(
    books: Sequence[File], beside: Sequence[File], encoding: str | None, choose: bool
) -> Project:
    """With `choose`, keep only the `books` that the project counts as its own."""
    named = {file.name.lower(): file for file in reversed(beside)}
    vrs = named.get("custom.vrs") or named.get("versification.vrs")
    draft = RawEdition([], tokenised=False, vrs=vrs.read(encoding).text if vrs else None)
    if (metadata := named.get("metadata.xml")) and b"<DBLMetadata" in metadata.start:
        fields = _fields(metadata, encoding)
        draft.language = language_code(fields.get("language/iso", ""))
        draft.title = fields.get("identification/name")
        draft.name = fields.get("identification/abbreviation") or draft.title
        draft.licence = fields.get("copyright")
        # Each of a bundle's publications may repeat a book.
        firsts = {book.name: book for book in reversed(books)}
        return Project(
            draft, _keep(books, [*firsts.values()], "an earlier folder has it"), encoding
        )
    fields = _fields(named["settings.xml"], encoding) if "settings.xml" in named else {}
    declared = (language_code(fields.get(key, "")) for key in ("languageisocode", "language"))
    draft.language = next(filter(None, declared), None)
    draft.title = fields.get("fullname")
    draft.licence = " ".join(re.sub("<[^<>]*>", " ", fields.get("copyright", "")).split()) or None
    draft.versification = _TRADITIONS.get(fields.get("versification", ""))
    if choose and (own := _named_by(fields, books)):
        books = _keep(books, own, "Settings.xml does not name it")
    return Project(draft, books, encoding or _code_page(fields.get("encoding", "")))


def _named_by(settings: dict[str, str], books: Sequence[File]) -> list[File]:
    before, form, after = (
        settings.get(f"naming@{key}", settings.get(f"filename{key}", ""))
        for key in ("prepart", "booknameform", "postpart")
    )
    if form not in _BOOK_FORMS:
        return []
    name = re.compile(re.escape(before) + _BOOK_FORMS[form] + re.escape(after), re.IGNORECASE)
    return [book for book in books if name.fullmatch(book.name)]


def _keep(books: Sequence[File], kept: Sequence[File], reason: str) -> list[File]:
    for book in books:
        if book not in kept:
            log.warning("Skipped %s, since %s.", book.path, reason)
    return [book for book in books if book in kept]


def _fields(file: File, encoding: str | None) -> dict[str, str]:
    """The text of the root's children and grandchildren, and the children's attributes.

    Their keys are in lower case: `child`, `child/grandchild` and `child@attribute`.
    """
    texts: dict[str, list[str]] = {}
    path: list[str] = []
    for event in events(file.read(encoding)):
        if isinstance(event, Start):
            path.append(event.tag)
            for name, value in event.attributes.items() if len(path) == 2 else ():
                texts[f"{event.tag}@{name}"] = [value]
        elif event is None:
            path.pop()
        for key in {"/".join(path[1:2]), "/".join(path[1:3])}:
            texts.setdefault(key, []).append(event if isinstance(event, str) else " ")
    return {key: text for key, parts in texts.items() if (text := " ".join("".join(parts).split()))}


def _code_page(number: str) -> str | None:
    with suppress(LookupError):
        return codecs.lookup(f"cp{number}").name
    return None
