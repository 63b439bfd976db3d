"""Zefania XML."""

from collections.abc import Mapping

from mpwa_graphdb.formats.texts.collector import VerseCollector
from mpwa_graphdb.formats.texts.markup import Role, Start, root, walk
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.languages import language_code

_ROLES = {
    "br": Role.BLOCK,
    **dict.fromkeys(("title", "language", "rights"), Role.METADATA),
    **dict.fromkeys(("note", "div", "xref", "caption", "remark", "prolog", "media"), Role.NOTE),
}


def recognises(source: DecodedFile) -> bool:
    return root(source) == "xmlbible"


def read(source: DecodedFile) -> list[RawEdition]:
    draft, metadata = walk(source, _visit)
    draft.language = language_code(metadata.get("language", ""))
    draft.title, draft.licence = metadata.get("title"), metadata.get("rights")
    return [draft]


def _visit(element: Start, collector: VerseCollector) -> Role:
    tag, attributes, _ = element
    if tag == "biblebook":
        collector.book(_book(attributes))
    elif tag == "chapter":
        collector.chapter(attributes.get("cnumber", ""))
    elif tag == "vers":
        collector.verse(attributes.get("vnumber", "") + attributes.get("aix", ""))
        return Role.VERSE
    elif tag in {"gr", "gram"}:
        collector.seam(" ")
    return _ROLES.get(tag, Role.INLINE)


def _book(attributes: Mapping[str, str]) -> str:
    """Zefania's numbers are Paratext's only up to 66, so later books go by their names."""
    number = attributes.get("bnumber", "")
    if (book_number(number) or 99) <= 66:
        return number
    names = [attributes.get(key, "") for key in ("bname", "bsname")]
    return next(filter(book_number, names), f"{names[0]} no. {number}".strip())
