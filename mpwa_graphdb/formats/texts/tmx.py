"""TMX translation memories: an edition a language, and a verse a translation unit."""

import re
from collections.abc import Iterator

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import compose
from mpwa_graphdb.formats.texts.collector import would_join
from mpwa_graphdb.formats.texts.markup import Event, Start, content, events, root
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse
from mpwa_graphdb.text.languages import language_code

# These hold the formatting codes of the document that was translated.
_CODES = frozenset({"bpt", "ept", "it", "ph", "ut"})
_BREAK = re.compile(
    r"</?(br|p|div|li|t[dhr]|h[1-6]|\w+:(br|tab))\b|\\(par|line|tab|n)\b", re.IGNORECASE
)


def recognises(source: DecodedFile) -> bool:
    return root(source) == "tmx"


def read(source: DecodedFile) -> list[RawEdition]:
    editions: dict[str, list[RawVerse]] = {}
    units, tag = 0, ""
    stream = events(source)
    for event in stream:
        if not isinstance(event, Start):
            continue
        if event.tag == "tu":
            units, tag = units + 1, ""
        elif event.tag == "tuv":
            tag = event.attributes.get("lang", "").lower()
        elif event.tag == "seg":
            if not tag:
                raise InputError(source.file, "the segment's <tuv> has no xml:lang.", event.line)
            verse = RawVerse(str(units), _text(stream), source.file, event.line)
            editions.setdefault(tag, []).append(verse)
    return [
        RawEdition(verses, language_code(tag), tag, lines=units) for tag, verses in editions.items()
    ]


def _text(stream: Iterator[Event]) -> str:
    """The text of the <seg> that has just opened. A code for a break or a picture parts words."""
    pieces: list[str] = []
    depth, is_parted = 1, False
    for event in stream:
        if isinstance(event, str):
            pieces.append(" " * (is_parted and would_join("".join(pieces[-1:]), event)) + event)
            is_parted = False
        elif event and event.tag in _CODES:
            is_break = _BREAK.search(content(stream)) or event.attributes.get("type") == "lb"
            pieces += [" "] * bool(is_break)
            is_parted |= event.tag == "ph"
        elif not (depth := depth + (1 if event else -1)):
            break
    return compose("".join(pieces))
