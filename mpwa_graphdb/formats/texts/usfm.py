"""USFM books, split into markers and text by sil-machine."""

import re
from functools import cache
from typing import Any

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.collector import VerseCollector
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition
from mpwa_graphdb.formats.texts.styles import is_heading
from mpwa_graphdb.formats.texts.usfm_escapes import as_text, hidden
from mpwa_graphdb.formats.texts.usfm_notes import Token, opens_note, pass_note
from mpwa_graphdb.formats.texts.word_attributes import Attributes, usfm_attributes

_NAMED = r'(?:\s*+[\w-]++ *+= *+"[^"\\]*+")++'
# The tokenizer takes these for text when their marker is not in its stylesheet, as \zaln-s is not.
_NOT_TEXT = re.compile(
    r"(?:\\[\w-]++\s*+(?:\|[^\\]*+)?)?\\\*"  # a milestone
    rf"|\\\w++-[se](?!\w)(?:\s*+\|{_NAMED}| ?)"  # one left open, as translationCore once wrote them
    r"|\|(?P<of_word>[^\\]*+)(?=\\\+?w\*)"
    # Elsewhere a bar may be text: Hindi often has one for its full stop.
    rf"|\|{_NAMED}|\|[^\\|]*+(?=\\\+?(?:rb|jmp|ref|xt|fig|w[aghl]|tl|k|z\w+)\*)"
    r'|\\(?P<custom>z\w++)\s*+(?:\{\s*"|\[\s*["{])[^\\]*+\\(?P=custom)\*'  # data in JSON
)
_ATTRIBUTE = re.compile(r'([\w-]++) *+= *+"([^"]*+)"')
_CELL = re.compile(r"t[ch][rc]?[0-9].*")
_CUSTOM_OR_CHUNK = re.compile("z.*|s5|ts|usfm")
# Unicode sets this aside for use within a program.
_ATTRIBUTES_FOLLOW = "\uffff"


def recognises(source: DecodedFile) -> bool:
    marked = re.search(r"\A\s*\\id\s|^\\c +\d+\s+\\", source.text[:10_000], re.MULTILINE)
    return marked is not None or source.name.lower().endswith((".usfm", ".sfm"))


def read(source: DecodedFile) -> list[RawEdition]:
    collector = VerseCollector(source.file, source.books)
    tokens, attributes = _tokens(source)
    at = 0
    while at < len(tokens):
        token = tokens[at]
        collector.line = token.line
        if opens_note(token.marker):
            at = pass_note(tokens, at, collector)
        else:
            _take(token, attributes, collector)
            at += 1
    return [collector.finish()]


def _take(token: Token, attributes: list[Attributes], collector: VerseCollector) -> None:
    kind, marker, text, data, _ = token
    if kind == "TEXT":
        collector.add(as_text(text.replace("~", "\u00a0").replace("//", " ")))
        if data:
            collector.end_word(attributes[int(data)])
    elif marker == "w":
        collector.begin_word(Attributes())
    elif kind == "BOOK":
        collector.book(data)
    elif kind == "CHAPTER":
        collector.chapter(data)
    elif kind == "VERSE":
        collector.verse(data)
    elif kind == "PARAGRAPH" or is_heading(marker, collector):
        collector.end_styles()
        collector.muted = is_heading(marker, collector)
        collector.add(" ")
        collector.begin_paragraph(marker)
    elif _CELL.fullmatch(marker):
        collector.add(" ")
    elif kind == "CHARACTER":
        collector.begin_style(marker)
    elif kind == "END":
        collector.end_style(marker.removesuffix("*"))
    elif kind == "UNKNOWN" and re.match(r"[cv]\d", marker):
        collector.fault(f"\\{marker[:60]} needs a space before its number.")
    elif kind == "UNKNOWN" and collector.in_verse and not _CUSTOM_OR_CHUNK.fullmatch(marker):
        collector.warn(f"skipped the unknown marker \\{marker[:60]}, and kept the text after it.")
        collector.seam(" ")


def _tokens(source: DecodedFile) -> tuple[list[Token], list[Attributes]]:
    """The tokens, and the attributes of the words among them."""
    attributes: list[Attributes] = []

    def remove(match: re.Match[str]) -> str:
        breaks = "\n" * match[0].count("\n")
        if (written := match["of_word"]) is None:
            return breaks
        named = _ATTRIBUTE.findall(written) or [("lemma", written)]
        attributes.append(usfm_attributes((name, as_text(value)) for name, value in named))
        mark = f"{_ATTRIBUTES_FOLLOW}{len(attributes) - 1}" if any(attributes[-1]) else ""
        return mark + breaks

    text = _NOT_TEXT.sub(remove, hidden("\n".join(source.lines)).replace(_ATTRIBUTES_FOLLOW, ""))
    try:
        found = _tokenizer().tokenize(text)
    except (AssertionError, IndexError, StopIteration, ValueError) as error:
        raise InputError(source.file, "the USFM markers are malformed.") from error
    tokens = []
    for each in found:
        text, _, number = (each.text or "").partition(_ATTRIBUTES_FOLLOW)
        marker = (each.marker or "").lstrip("+")
        tokens.append(Token(each.type.name, marker, text, each.data or number, each.line_number))
    return tokens, attributes


@cache
def _tokenizer() -> Any:
    from machine.corpora import UsfmTokenizer

    return UsfmTokenizer()
