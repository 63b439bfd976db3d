"""OSIS, whose verses are containers or pairs of milestones."""

import re

from mpwa_graphdb.formats.texts.collector import VerseCollector
from mpwa_graphdb.formats.texts.markup import Role, Start, root, walk
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition
from mpwa_graphdb.formats.texts.word_attributes import osis_attributes
from mpwa_graphdb.text.languages import language_code

_ID = re.compile(r"(?:[^:]*:)?(\w+)\.([0-9]+)\.([0-9]+)(?:[!.]?([a-z]))?")
_BLOCKS = frozenset(
    {"p", "l", "lg", "lb", "div", "list", "item", "row", "cell", "title", "label"}
    | {"closer", "salute", "signed"}
)
# Every other milestone begins a line, a paragraph or a column.
_INLINE_MILESTONES = frozenset({"cQuote", "pb", "x-strongsMarkup"})
# Letters with which Hebrew manuscripts mark paragraphs.
_SECTION_MARKS = frozenset({"x-pe", "x-samekh", "x-reversednun"})


def recognises(source: DecodedFile) -> bool:
    return root(source) == "osis"


def read(source: DecodedFile) -> list[RawEdition]:
    declared = []
    in_header = True
    readings = 0  # so far in this <rdgGrp>

    def visit(element: Start, collector: VerseCollector) -> Role:
        nonlocal in_header, readings
        if element.tag == "osistext":
            declared.append(element.attributes.get("lang", ""))
        in_header &= element.tag not in {"div", "chapter", "verse"}
        if in_header and element.tag in {"title", "language", "rights"}:
            return Role.METADATA
        if element.tag in {"rdggrp", "rdggroup", "verse"}:
            readings = 0
        elif element.tag == "rdg" and (readings := readings + 1) > 1:
            return Role.VARIANT
        return _visit(element, collector)

    draft, metadata = walk(source, visit)
    codes = map(language_code, [*declared, metadata.get("language", "")])
    draft.language = next(filter(None, codes), None)
    draft.title, draft.licence = metadata.get("title"), metadata.get("rights")
    return [draft]


def _visit(element: Start, collector: VerseCollector) -> Role:
    tag, attributes, _ = element
    kind = attributes.get("type")
    if tag in {"note", "figure"} or kind in _SECTION_MARKS:
        return Role.NOTE
    if kind == "x-variant" and attributes.get("subtype", "1").rpartition("-")[2] not in {"1", ""}:
        return Role.VARIANT
    if tag == "w":
        collector.seam(" ")
        named = (attributes.get(name, "") for name in ("lemma", "morph", "gloss"))
        collector.begin_word(osis_attributes(*named))
        return Role.WORD
    if tag == "verse" and "eid" not in attributes:
        _begin(attributes.get("osisid") or attributes.get("sid", ""), collector)
        return Role.INLINE if "sid" in attributes else Role.VERSE
    if tag in {"verse", "chapter"}:
        collector.close()
    elif kind == "book":
        collector.leave_chapter()
    elif tag in {"title", "head", "speaker"} or kind in {"colophon", "introduction"}:
        is_scripture = kind == "psalm" or attributes.get("canonical") == "true"
        return Role.BLOCK if is_scripture and collector.awaits_text else Role.HEADING
    is_break = tag == "milestone" and kind not in _INLINE_MILESTONES
    return Role.BLOCK if tag in _BLOCKS or is_break else Role.INLINE


def _begin(ids: str, collector: VerseCollector) -> None:
    """Begin `Gen.1.3`, `Gen.1.3!a`, or the span `Gen.1.3 Gen.1.4`."""
    ends = re.split(r"[\s-]+", ids.strip())
    first, last = _ID.fullmatch(ends[0]), _ID.fullmatch(ends[-1])
    if not first or not last:
        collector.fault(f"'{ids[:60]}' is not a verse's osisID, such as John.3.16.")
        return
    book, chapter, verse, piece = first.groups("")
    collector.book(book)
    collector.chapter(chapter)
    collector.verse(f"{verse}{piece}-{last[3] if last[2] == chapter else verse}")
