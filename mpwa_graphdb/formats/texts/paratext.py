"""An edition made of USFM or USX books, with what a Paratext project says about it."""

import codecs
import re
from collections.abc import Sequence
from contextlib import suppress

from mpwa_graphdb.formats.texts.files import File
from mpwa_graphdb.formats.texts.markup import Role, walk
from mpwa_graphdb.formats.texts.source import Draft
from mpwa_graphdb.text.languages import language_code

_TRADITIONS = {
    "1": "original",
    "2": "septuagint",
    "3": "vulgate",
    "4": "english",
    "5": "russian-protestant",
    "6": "russian-orthodox",
}
_SETTINGS = frozenset(
    {"versification", "languageisocode", "language", "fullname", "copyright", "encoding"}
)


def read_project(files: Sequence[File], encoding: str | None) -> tuple[Draft, str | None]:
    """The edition as Settings.xml and a .vrs file describe it, and the encoding of its books."""
    named = {file.path.name.lower(): file for file in files}
    settings = _settings(named["settings.xml"], encoding) if "settings.xml" in named else {}
    vrs = named.get("custom.vrs") or named.get("versification.vrs")
    declared = (language_code(settings.get(key, "")) for key in ("languageisocode", "language"))
    draft = Draft(
        [],
        next(filter(None, declared), None),
        tokenised=False,
        title=settings.get("fullname"),
        licence=" ".join(re.sub("<[^<>]*>", " ", settings.get("copyright", "")).split()) or None,
        versification=_TRADITIONS.get(settings.get("versification", "")),
        vrs=vrs.read(encoding).text if vrs else None,
    )
    return draft, encoding or _code_page(settings.get("encoding", ""))


def _settings(file: File, encoding: str | None) -> dict[str, str]:
    source = file.read(encoding)
    return walk(source, lambda at, _: Role.METADATA if at.tag in _SETTINGS else Role.INLINE)[1]


def _code_page(number: str) -> str | None:
    with suppress(LookupError):
        return codecs.lookup(f"cp{number}").name
    return None
