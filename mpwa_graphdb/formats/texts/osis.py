"""OSIS, whose verses are containers or pairs of milestones."""

import re

from mpwa_graphdb.formats.texts.collector import Collector
from mpwa_graphdb.formats.texts.markup import Role, Start, root, walk
from mpwa_graphdb.formats.texts.source import Draft, Source
from mpwa_graphdb.text.languages import language_code

_ID = re.compile(r"(?:[^:]*:)?(\w+)\.([0-9]+)\.([0-9]+)(?:[!.]?([a-z]))?")
_BLOCKS = frozenset({"p", "l", "lg", "lb", "div", "list", "item", "row", "cell", "title"})


def recognises(source: Source) -> bool:
    return root(source) == "osis"


def read(source: Source) -> list[Draft]:
    declared = []
    in_header = True

    def visit(element: Start, collector: Collector) -> Role:
        nonlocal in_header
        if element.tag == "osistext":
            declared.append(element.attributes.get("lang", ""))
        in_header &= element.tag not in {"div", "chapter", "verse"}
        if in_header and element.tag in {"title", "language", "rights"}:
            return Role.METADATA
        return _visit(element, collector)

    verses, metadata = walk(source, visit)
    codes = map(language_code, [*declared, metadata.get("language", "")])
    language = next(filter(None, codes), None)
    title, licence = metadata.get("title"), metadata.get("rights")
    return [Draft(verses, language, tokenised=False, title=title, licence=licence)]


def _visit(element: Start, collector: Collector) -> Role:
    tag, attributes, _ = element
    kind = attributes.get("type")
    if tag in {"note", "figure"}:
        return Role.NOTE
    if tag == "verse" and "eid" not in attributes:
        _begin(attributes.get("osisid") or attributes.get("sid", ""), collector)
        return Role.INLINE if "sid" in attributes else Role.VERSE
    if tag in {"verse", "chapter"}:
        collector.close()
    elif tag in {"title", "head", "speaker"} or kind in {"colophon", "introduction"}:
        return Role.BLOCK if kind == "psalm" and collector.awaits_text else Role.HEADING
    return Role.BLOCK if tag in _BLOCKS else Role.INLINE


def _begin(ids: str, collector: Collector) -> None:
    """Begin `Gen.1.3`, `Gen.1.3!a`, or the span `Gen.1.3 Gen.1.4`."""
    ends = re.split(r"[\s-]+", ids.strip())
    first, last = _ID.fullmatch(ends[0]), _ID.fullmatch(ends[-1])
    if not first or not last:
        raise collector.error(f"'{ids[:60]}' is not a verse's osisID, such as John.3.16.")
    book, chapter, verse, piece = first.groups("")
    collector.book(book)
    collector.chapter(chapter)
    collector.verse(f"{verse}{piece}-{last[3] if last[2] == chapter else verse}")
