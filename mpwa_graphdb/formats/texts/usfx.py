"""USFX, eBible's XML form of a whole USFM Bible."""

from mpwa_graphdb.formats.texts.collector import VerseCollector
from mpwa_graphdb.formats.texts.markup import Role, Start, root, walk
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition
from mpwa_graphdb.formats.texts.styles import NOTES, is_heading
from mpwa_graphdb.formats.texts.word_attributes import Attributes
from mpwa_graphdb.text.languages import language_code

_BLOCKS = frozenset({"p", "q", "d", "b", "tr", "th", "thr", "tc", "tcr", "optionallinebreak"})
_STYLES = frozenset({"wj", "nd", "add", "qt", "qs", "tl", "pn", "bk", "sc", "it", "bd", "em", "k"})


def recognises(source: DecodedFile) -> bool:
    return root(source) == "usfx"


def read(source: DecodedFile) -> list[RawEdition]:
    draft, metadata = walk(source, _visit)
    draft.language = language_code(metadata.get("languagecode", ""))
    return [draft]


def _visit(element: Start, collector: VerseCollector) -> Role:
    tag, attributes, _ = element
    marker = attributes.get("sfm", tag)
    if tag == "languagecode":
        return Role.METADATA
    if tag == "book":
        collector.book(attributes.get("id", ""))
    elif tag == "c":
        collector.chapter(attributes.get("id", ""))
    elif tag == "v":
        collector.verse(attributes.get("id", ""))
    elif tag == "ve":
        collector.close()
    elif tag == "w":
        collector.begin_word(Attributes(*(attributes.get(name, "") for name in "lsm")))
        return Role.WORD
    elif is_heading(marker, collector):
        return Role.HEADING
    elif tag in _STYLES:
        collector.begin_style(tag)
        return Role.STYLE
    elif tag in _BLOCKS:
        collector.begin_paragraph(attributes.get("style") or marker + attributes.get("level", ""))
    # Older files repeat the number as the text of <v> and <c>.
    if marker in NOTES or tag in {"v", "c"}:
        return Role.NOTE
    return Role.BLOCK if tag in _BLOCKS else Role.INLINE
