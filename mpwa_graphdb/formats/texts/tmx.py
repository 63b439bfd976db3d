"""TMX translation memories: an edition a language, and a verse a translation unit."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.collector import would_join
from mpwa_graphdb.formats.texts.markup import Event, Start, events, root
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse
from mpwa_graphdb.text.languages import language_code
from mpwa_graphdb.values.texts import Markup

# These hold the formatting codes of the document that was translated.
_CODES = frozenset({"bpt", "ept", "it", "ph", "ut"})
_BREAK = re.compile(
    r"&lt;/?(br|p|div|li|t[dhr]|h[1-6]|\w+:(br|tab))\b|\\(par|line|tab|n)\b", re.IGNORECASE
)


def recognises(source: DecodedFile) -> bool:
    return root(source) == "tmx"


def read(source: DecodedFile) -> list[RawEdition]:
    variants: dict[str, list[RawVerse]] = {}
    units = 0
    for unit, tag, verse in segments(source):
        units = unit
        if verse:
            variants.setdefault(tag, []).append(verse)
    return [
        RawEdition(verses, language_code(tag), tag, lines=units)
        for tag, verses in _editions(variants).items()
    ]


def segments(source: DecodedFile) -> Iterator[tuple[int, str, RawVerse | None]]:
    """Each <seg> with its unit's number and its language tag, and None as each unit begins."""
    units, tag = 0, ""
    stream = events(source)
    for event in stream:
        if not isinstance(event, Start):
            continue
        if event.tag == "tu":
            units, tag = units + 1, ""
            yield units, tag, None
        elif event.tag == "tuv":
            tag = event.attributes.get("lang", "").lower()
        elif event.tag == "seg":
            if not tag:
                raise InputError(source.file, "the segment's <tuv> has no xml:lang.", event.line)
            text, markup = _segment(stream)
            yield units, tag, RawVerse(str(units), text, source.file, event.line, markup=markup)


def _editions(variants: dict[str, list[RawVerse]]) -> dict[str, list[RawVerse]]:
    """`en` and `en-US` are one edition, unless a unit has both."""
    languages: dict[str, list[str]] = {}
    for tag in variants:
        languages.setdefault(language_code(tag) or tag, []).append(tag)
    editions: dict[str, list[RawVerse]] = {}
    for tags in languages.values():
        verses = sorted((v for tag in tags for v in variants[tag]), key=lambda v: int(v.id))
        is_one = len({verse.id for verse in verses}) == len(verses)
        editions |= {tags[0]: verses} if is_one else {tag: variants[tag] for tag in tags}
    return editions


def _segment(stream: Iterator[Event]) -> tuple[str, tuple[Markup, ...]]:
    """The text of the <seg> that has just opened, and its codes in their order.

    A code for a break or a picture parts words.
    """
    text, is_parted, markup = "", False, list[Markup]()
    elements: list[int] = []  # where in `markup` each open element is
    begun: dict[str, int] = {}  # and each <bpt>, by the number that pairs it
    for event in stream:
        if isinstance(event, str):
            text += " " * (is_parted and would_join(text, event)) + event
            is_parted = False
        elif event and event.tag in _CODES:
            code, number = _as_xml(event, stream), event.attributes.get("i", "")
            if event.tag == "ept" and number in begun:
                at = begun.pop(number)
                markup[at] = markup[at]._replace(end=len(text), closing=code)
            else:
                begun |= {number: len(markup)} if event.tag == "bpt" else {}
                markup.append(Markup(event.tag, len(text), len(text), code, ""))
            text += " " * bool(_BREAK.search(code) or event.attributes.get("type") == "lb")
            is_parted |= event.tag == "ph"
        elif event:
            elements.append(len(markup))
            markup.append(Markup(event.tag, len(text), 0, _opening(event), f"</{event.tag}>"))
        elif elements:
            at = elements.pop()
            markup[at] = markup[at]._replace(end=len(text))
        else:
            break
    return text, tuple(markup)


def _as_xml(start: Start, stream: Iterator[Event]) -> str:
    """Consume the element that has just opened, and write it again with all that it holds."""
    pieces, opened = [_opening(start)], [start.tag]
    while opened:
        event = next(stream)
        if isinstance(event, str):
            pieces.append(escape(event))
        elif event:
            pieces.append(_opening(event))
            opened.append(event.tag)
        else:
            pieces.append(f"</{opened.pop()}>")
    return "".join(pieces)


def _opening(start: Start) -> str:
    attributes = (f" {name}={quoteattr(value)}" for name, value in start.attributes.items())
    return f"<{start.tag}{''.join(attributes)}>"
