"""A plain text with tags in it, as a fragment of HTML or XML."""

import re
from collections.abc import Iterable

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.svg import NOT_XML

# A parser would change a line end, and takes ]]> for the end of a CDATA section.
_SIGNS = re.compile(r"[&<\r\n]|(?<=\]\])>")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;", "\n": "&#10;"}


def tagged(text: str, tags: Iterable[tuple[int, str]], file: str, line: int | None) -> str:
    """All of `text` is text, even what looks like a tag or an entity."""
    if found := NOT_XML.search(text):
        cause = f"it has the character U+{ord(found[0]):04X}, which HTML and XML cannot hold."
        raise InputError(file, cause, line)
    pieces, done = [], 0
    for offset, tag in tags:
        pieces += [escaped(text[done:offset]), tag]
        done = offset
    return "".join([*pieces, escaped(text[done:])])


def escaped(text: str) -> str:
    return _SIGNS.sub(lambda sign: _ENTITIES[sign[0]], text)
