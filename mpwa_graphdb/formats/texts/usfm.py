"""USFM books, split into markers and text by sil-machine."""

import re
from functools import cache
from typing import Any, NamedTuple

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.collector import Collector, quoted
from mpwa_graphdb.formats.texts.source import Draft, Source
from mpwa_graphdb.formats.texts.styles import NOTES, is_heading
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
_FOOTNOTES = frozenset({"f", "fe", "ef", "efe", "x", "ex"})
_FOOTNOTE_PART = re.compile("f([rtqkvwpl]|qa|dc)|x([okqt]|ot|nt|dc|ta|op)")
_LONGEST_NOTE = 2000
# Unicode sets this aside for use within a program.
_ATTRIBUTES_FOLLOW = "\uffff"


class _Token(NamedTuple):
    """`data` is a book's code, a chapter's or verse's number, or a footnote's caller."""

    kind: str
    marker: str
    text: str
    data: str
    line: int


def recognises(source: Source) -> bool:
    marked = re.search(r"\A\s*\\id\s|^\\c +\d+\s+\\", source.text[:10_000], re.MULTILINE)
    return marked is not None or source.name.lower().endswith((".usfm", ".sfm"))


def read(source: Source) -> list[Draft]:
    collector = Collector(source.file, source.books)
    tokens, attributes = _tokens(source)
    at = 0
    while at < len(tokens):
        token = tokens[at]
        collector.line = token.line
        if token.marker in NOTES or token.marker == "esb":
            at = _pass_over(tokens, at, collector)
        else:
            _take(token, attributes, collector)
            at += 1
    return [collector.finish()]


def _pass_over(tokens: list[_Token], at: int, collector: Collector) -> int:
    """The position after the note or sidebar that opens at `at`."""
    _, marker, _, caller, _ = tokens[at]
    closers = (
        {f"{each}*" for each in _FOOTNOTES} if marker in _FOOTNOTES else {f"{marker}*", "esbe"}
    )
    unclosed_end = None
    for end in range(at + 1, min(at + _LONGEST_NOTE, len(tokens)) + 1):
        token = tokens[end] if end < len(tokens) else _Token("BOOK", "", "", "", 0)
        if token.marker in closers:
            collector.seam(" " if marker == "esb" else "")
            return end + 1
        opens_note = token.marker in _FOOTNOTES and marker != "esb"
        if unclosed_end is None and (opens_note or (token.kind == "PARAGRAPH" and marker != "esb")):
            unclosed_end = end
        if token.kind in {"BOOK", "CHAPTER", "VERSE"} or token.marker == marker:
            break
        if opens_note and marker not in _FOOTNOTES - {"fe"}:
            break
    inside = tokens[at + 1 : unclosed_end or end]
    has_parts = any(_FOOTNOTE_PART.fullmatch(token.marker) for token in inside)
    # Without a caller such as + and without parts, it is a stray marker, and verse text follows.
    is_stray = marker == "fm" or (marker in _FOOTNOTES and not has_parts and not _is_caller(caller))
    if collector.in_verse:
        skipped = quoted(" ".join(token.text.split(_ATTRIBUTES_FOLLOW)[0] for token in inside))
        result = "kept what follows as verse text" if is_stray else f"skipped {skipped}"
        collector.warn(f"\\{marker} is never closed: {result}. End it with \\{_closer(marker)}.")
    if is_stray:
        collector.add(f" {caller} ")
    return at + 1 + (0 if is_stray else len(inside))


def _is_caller(word: str) -> bool:
    return word in {"+", "-", "?", "*"}


def _closer(marker: str) -> str:
    return "esbe" if marker == "esb" else f"{marker}*"


def _take(token: _Token, attributes: list[Attributes], collector: Collector) -> None:
    kind, marker, text, data, _ = token
    if kind == "TEXT":
        text, _, number = text.partition(_ATTRIBUTES_FOLLOW)
        collector.add(text.replace("~", "\u00a0").replace("//", " "))
        if number:
            collector.end_word(attributes[int(number)])
    elif marker == "w":
        collector.begin_word(Attributes())
    elif kind == "BOOK":
        collector.book(data)
    elif kind == "CHAPTER":
        collector.chapter(data)
    elif kind == "VERSE":
        collector.verse(data)
    elif kind == "PARAGRAPH" or is_heading(marker, collector):
        collector.muted = is_heading(marker, collector)
        collector.add(" ")
    elif _CELL.fullmatch(marker):
        collector.add(" ")
    elif kind == "UNKNOWN" and re.match(r"[cv]\d", marker):
        collector.fault(f"\\{marker[:60]} needs a space before its number.")
    elif kind == "UNKNOWN" and collector.in_verse and not _CUSTOM_OR_CHUNK.fullmatch(marker):
        collector.warn(f"skipped the unknown marker \\{marker[:60]}, and kept the text after it.")
        collector.seam(" ")


def _tokens(source: Source) -> tuple[list[_Token], list[Attributes]]:
    """The tokens, and the words' attributes. A word's text ends with its attributes' number."""
    attributes: list[Attributes] = []

    def remove(match: re.Match[str]) -> str:
        breaks = "\n" * match[0].count("\n")
        if (written := match["of_word"]) is None:
            return breaks
        attributes.append(usfm_attributes(_ATTRIBUTE.findall(written) or [("lemma", written)]))
        mark = f"{_ATTRIBUTES_FOLLOW}{len(attributes) - 1}" if any(attributes[-1]) else ""
        return mark + breaks

    text = _NOT_TEXT.sub(remove, "\n".join(source.lines).replace(_ATTRIBUTES_FOLLOW, ""))
    try:
        found = _tokenizer().tokenize(text)
    except (AssertionError, IndexError, StopIteration, ValueError) as error:
        raise InputError(source.file, "the USFM markers are malformed.") from error
    tokens = [
        _Token(t.type.name, (t.marker or "").lstrip("+"), t.text or "", t.data or "", t.line_number)
        for t in found
    ]
    return tokens, attributes


@cache
def _tokenizer() -> Any:
    from machine.corpora import UsfmTokenizer

    return UsfmTokenizer()
