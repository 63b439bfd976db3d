"""USX, the XML form of a USFM book."""

from mpwa_graphdb.formats.texts.collector import VerseCollector
from mpwa_graphdb.formats.texts.markup import Role, Start, root, walk
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition
from mpwa_graphdb.formats.texts.styles import NOTES, is_heading
from mpwa_graphdb.formats.texts.word_attributes import usfm_attributes


def recognises(source: DecodedFile) -> bool:
    return root(source) == "usx"


def read(source: DecodedFile) -> list[RawEdition]:
    return [walk(source, visit)[0]]


def visit(element: Start, collector: VerseCollector) -> Role:
    tag, attributes, _ = element
    style = attributes.get("style", "")
    if tag in {"note", "figure", "sidebar"} or style in NOTES:
        return Role.NOTE
    if tag == "book":
        collector.book(attributes.get("code", ""))
    elif tag in {"chapter", "verse"} and "eid" in attributes:
        collector.close()
    elif tag == "chapter":
        collector.chapter(attributes.get("number", ""))
    elif tag == "verse":
        collector.verse(attributes.get("number", ""))
    elif tag == "para" and is_heading(style, collector):
        return Role.HEADING
    elif tag == "para":
        collector.begin_paragraph(style)
    elif tag == "char" and style == "w":
        collector.begin_word(usfm_attributes(attributes.items()))
        return Role.WORD
    elif tag == "char":
        collector.begin_style(style)
        return Role.STYLE
    return Role.BLOCK if tag in {"para", "cell", "optbreak"} else Role.INLINE
