"""Walking XML. Each format says what its elements mean, and this module does the rest."""

import re
from collections.abc import Callable, Iterator, Mapping
from enum import Enum, auto
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.collector import VerseCollector, quoted
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition

_CHUNK = 2**16
_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+<(?:[\w.-]+:)?([\w.-]+)",
    re.DOTALL,
)


class Start(NamedTuple):
    """An opening tag. Names are in lower case and without their namespace prefix."""

    tag: str
    attributes: Mapping[str, str]
    line: int


# An opening tag, a run of text, or a closing tag.
Event = Start | str | None


class Role(Enum):
    """What an element does to the verse text around and inside it."""

    INLINE = auto()
    BLOCK = auto()  # separates words
    WORD = auto()  # its end is that of the word which `visit` began
    STYLE = auto()  # its end is that of the character style which `visit` began
    VERSE = auto()  # its end is the verse's end
    HEADING = auto()  # is no verse text, unless a verse begins inside it
    NOTE = auto()  # is no verse text, whatever it holds
    VARIANT = auto()  # is another reading, left out with a warning
    METADATA = auto()  # its text is kept under its tag


def root(source: DecodedFile) -> str | None:
    """The name of the root element, if the file is XML."""
    match = _ROOT.match(source.text, 0, _CHUNK)
    return match[1].lower() if match else None


def events(source: DecodedFile) -> Iterator[Event]:
    """Each opening tag, run of text, and closing tag (None). Entities are refused."""
    parser = expat.ParserCreate("utf-8")
    pending: list[Event] = []
    text = source.text.lstrip()
    lines_before = source.text.count("\n", 0, len(source.text) - len(text))

    def start(tag: str, attributes: dict[str, str]) -> None:
        named = {_local(name): value for name, value in attributes.items()}
        pending.append(Start(_local(tag), named, lines_before + parser.CurrentLineNumber))

    def refuse(name: str, *_: object) -> NoReturn:
        cause = f"the XML entity '{name}' is not expanded. Write its text in its place."
        raise InputError(source.file, cause, lines_before + parser.CurrentLineNumber)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _tag: pending.append(None)
    parser.CharacterDataHandler = pending.append
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    for at in range(0, len(text) + 1, _CHUNK):
        try:
            parser.Parse(text[at : at + _CHUNK], at + _CHUNK > len(text))
        except expat.ExpatError as error:
            cause = f"the XML is malformed or truncated: {expat.ErrorString(error.code)}."
            raise InputError(source.file, cause, lines_before + error.lineno) from error
        yield from pending
        pending.clear()


def walk(
    source: DecodedFile,
    visit: Callable[[Start, VerseCollector], Role],
    stream: Iterator[Event] | None = None,
) -> tuple[RawEdition, dict[str, str]]:
    """The edition and metadata in a file. `visit` reports each book, chapter, verse and word."""
    collector = VerseCollector(source.file, source.books)
    metadata: dict[str, str] = {}
    roles: list[Role] = []
    stream = stream or events(source)
    for event in stream:
        if isinstance(event, str):
            collector.add(event)
        elif event is None:
            _leave(roles.pop(), collector)
        else:
            collector.line = event.line
            role = visit(event, collector)
            if role not in {Role.NOTE, Role.VARIANT, Role.METADATA}:
                roles.append(_enter(role, collector))
                continue
            text = " ".join(content(stream).split())
            if role is Role.METADATA and text:
                metadata.setdefault(event.tag, text)
            elif role is Role.VARIANT and text and collector.in_verse:
                collector.warn(f"kept the first reading, and skipped the variant {quoted(text)}.")
            elif role is Role.NOTE:
                collector.seam()
    return collector.finish(), metadata


def content(stream: Iterator[Event]) -> str:
    """Consume the element that has just opened, and give its text."""
    pieces, depth = [], 1
    for event in stream:
        if isinstance(event, str):
            pieces.append(event)
        elif not (depth := depth + (1 if event else -1)):
            break
    return "".join(pieces)


def _enter(role: Role, collector: VerseCollector) -> Role:
    if role is Role.HEADING and collector.muted:
        return Role.BLOCK  # Only the outermost heading may end the muting.
    if role not in {Role.INLINE, Role.WORD, Role.STYLE}:
        collector.add(" ")
    collector.muted |= role is Role.HEADING
    return role


def _leave(role: Role, collector: VerseCollector) -> None:
    if role is Role.VERSE:
        collector.close()
    elif role is Role.WORD:
        collector.end_word()
    elif role is Role.STYLE:
        collector.end_style()
    elif role is not Role.INLINE:
        collector.muted &= role is not Role.HEADING
        collector.add(" ")


def _local(name: str) -> str:
    return name.rpartition(":")[2].lower()
