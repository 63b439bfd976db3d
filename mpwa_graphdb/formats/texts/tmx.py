"""TMX translation memories: an edition a language, and a verse a translation unit."""

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import compose
from mpwa_graphdb.formats.texts.markup import Start, content, events, root
from mpwa_graphdb.formats.texts.source import Draft, Source, Verse
from mpwa_graphdb.text.languages import language_code

# These hold the formatting codes of the document that was translated.
_CODES = frozenset({"bpt", "ept", "it", "ph", "ut"})


def recognises(source: Source) -> bool:
    return root(source) == "tmx"


def read(source: Source) -> list[Draft]:
    editions: dict[str, list[Verse]] = {}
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
            verse = Verse(str(units), compose(content(stream, _CODES)), source.file, event.line)
            editions.setdefault(tag, []).append(verse)
    return [Draft(verses, language_code(tag), tag, lines=units) for tag, verses in editions.items()]
