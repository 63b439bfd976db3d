"""The Corpus Encoding Standard, as the Christodoulopoulos and Steedman Bible corpus uses it."""

import re

from mpwa_graphdb.formats.texts.collector import VerseCollector
from mpwa_graphdb.formats.texts.markup import Role, Start, root, walk
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition
from mpwa_graphdb.text.languages import language_code

_ID = re.compile(r"(?:b\.)?(\w+)\.([0-9]+)\.([^.]+)")
_ROLES = {
    "note": Role.NOTE,
    **dict.fromkeys(("h.title", "availability"), Role.METADATA),
    **dict.fromkeys(("lb", "br", "l", "p", "s"), Role.BLOCK),
}


def recognises(source: DecodedFile) -> bool:
    return root(source) == "cesdoc"


def read(source: DecodedFile) -> list[RawEdition]:
    declared: list[str] = []

    def visit(element: Start, collector: VerseCollector) -> Role:
        tag, attributes, _ = element
        if tag == "language":
            declared.extend(attributes.get(key, "") for key in ("iso639", "id"))
        if tag != "seg" or attributes.get("type", "verse") != "verse":
            return _ROLES.get(tag, Role.INLINE)
        _begin(attributes.get("id", ""), collector)
        return Role.VERSE

    draft, metadata = walk(source, visit)
    draft.language = next(filter(None, map(language_code, declared)), None)
    draft.title, draft.licence = metadata.get("h.title"), metadata.get("availability")
    draft.tokenised = None
    return [draft]


def _begin(id: str, collector: VerseCollector) -> None:
    if match := _ID.fullmatch(id.strip()):
        collector.book(match[1])
        collector.chapter(match[2])
        collector.verse(match[3])
    else:
        collector.fault(f"'{id[:60]}' is not a verse id such as b.JOH.3.16.")
