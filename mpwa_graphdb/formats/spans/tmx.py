"""Puts inline codes into the plain segments of a TMX file, and changes nothing else in it."""

import html
import re
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from mpwa_graphdb.formats.spans.inline import escaped
from mpwa_graphdb.formats.texts import tmx
from mpwa_graphdb.formats.texts.source import DecodedFile, RawVerse
from mpwa_graphdb.text.inline import Edit, Plain, with_edits
from mpwa_graphdb.text.letters import Letters
from mpwa_graphdb.values.texts import Segment

_COMMENT, _CDATA = r"<!--.*?-->|<\?.*?\?>", r"<!\[CDATA\[(?P<data>.*?)\]\]>"
_SEG = re.compile(
    rf"""{_COMMENT} | <!\[CDATA\[.*?\]\]>
    | <(?P<name>(?:[\w.-]+:)?seg) (?:\s[^<>]*?)?
      (?: /> | > (?P<content> (?: {_COMMENT} | {_CDATA} | (?!</(?P=name)\s*>). )*+ ) )""",
    re.DOTALL | re.VERBOSE | re.IGNORECASE,
)
_NOT_AS_READ = re.compile(rf"{_COMMENT}|(?P<entity>&[^;]+;)", re.DOTALL)


class Seg(NamedTuple):
    """A <seg> as it is read, and where its content lies in the file."""

    verse: RawVerse
    start: int
    content: str

    def with_tags(self, segment: Segment, tags: Sequence[tuple[int, str]]) -> Edit | None:
        """None if the text is not the segment's. The tags' offsets are those of the segment."""
        # No tag can stand in a CDATA section, so its text is written in the usual way.
        content = re.sub(_CDATA, lambda found: escaped(found["data"]), self.content, flags=re.S)
        found = _NOT_AS_READ.finditer(content)
        edits = (Edit(*each.span(), html.unescape(each["entity"] or "")) for each in found)
        written, read = Letters.of(Plain(content).edited(edits)), Letters.of(Plain(segment.text))
        if written.spelling != read.spelling:
            return None
        places = accumulate((_moved(offset, read, written) for offset, _ in tags), max)
        insertions = [(at, at, tag) for at, (_, tag) in zip(places, tags, strict=True)]
        return Edit(self.start, self.start + len(self.content), with_edits(content, insertions))


def find_segs(text: str, file: str) -> Mapping[str, list[Seg]]:
    """The segments of each unit, by its number."""
    source = DecodedFile(file, file, text.replace("\r\n", "\n"))
    read = [verse for _, _, verse in tmx.segments(source) if verse]
    written = [found for found in _SEG.finditer(text) if found["name"]]
    units: dict[str, list[Seg]] = {}
    for verse, found in zip(read, written, strict=True):
        if found["content"]:
            units.setdefault(verse.id, []).append(
                Seg(verse, found.start("content"), found["content"])
            )
    return units


def _moved(offset: int, read: Letters, written: Letters) -> int:
    """An offset that is right at the start of a letter stays so. Any other follows one."""
    count = read.before(offset)
    if count < len(read.places) and read.places[count][0] == offset:
        return written.places[count][0]
    return written.places[count - 1][1] if count else 0
