"""The text formats, and telling which one a file is in.

A format is a module with `recognises(source)` and `read(source)`, listed in `FORMATS`.
"""

import re
from importlib import import_module
from typing import Protocol, cast

from mpwa_graphdb.errors import InputError, unknown
from mpwa_graphdb.formats.texts.markup import root
from mpwa_graphdb.formats.texts.source import Draft, Source

# Each is a module here. They are tried in this order, from the most distinctive to the least.
_XML_FORMATS = ("usx", "osis", "usfx", "zefania", "ces", "tmx")
_MARKED_FORMATS = (*_XML_FORMATS, "usfm")
_LINE_FORMATS = ("bitext", "table", "pbc", "ebible", "plain")
FORMATS = (*_MARKED_FORMATS, *_LINE_FORMATS)
_SYNONYMS = {"csv": "table", "tsv": "table", "paratext": "usfm", "text": "plain"}


class Reader(Protocol):
    def recognises(self, source: Source) -> bool: ...

    def read(self, source: Source) -> list[Draft]: ...


def reader_of(format: str) -> Reader:
    name = _SYNONYMS.get(format.lower(), format.lower())
    if name not in FORMATS:
        raise unknown("format", format, FORMATS)
    return cast(Reader, import_module(f"{__package__}.{name}"))


def recognise(source: Source) -> Reader:
    is_xml = re.match(r"\s*<\?xml", source.text) or source.name.lower().endswith(".xml")
    for reader in map(reader_of, _XML_FORMATS if is_xml else FORMATS):
        if reader.recognises(source):
            return reader
    found = f"its root is <{root(source)}>" if root(source) else "it has no root element"
    cause = f"this XML is truncated, or is none of {', '.join(_XML_FORMATS)}: {found}."
    raise InputError(source.file, cause, 1)
