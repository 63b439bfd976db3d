"""USJ, the JSON form of a USFM book. It has USX's elements, and is read as USX is."""

import json
import re
from collections.abc import Iterator
from typing import TypeGuard

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import NOT_TEXT
from mpwa_graphdb.formats.texts.markup import Event, Start, walk
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition
from mpwa_graphdb.formats.texts.usx import visit

_STRING_OR_BRACE = re.compile(r'"(?:[^"\\]++|\\.)*+"|\{')


def recognises(source: DecodedFile) -> bool:
    is_object = re.match(r"\s*\{", source.text) is not None
    is_usj = is_object and re.search(r'"type"\s*:\s*"USJ"', source.text) is not None
    return is_usj or source.name.lower().endswith(".usj")


def read(source: DecodedFile) -> list[RawEdition]:
    try:
        document = json.loads(source.text, parse_int=str, parse_float=str)
    except json.JSONDecodeError as error:
        cause = f"the JSON is malformed or truncated: {error.msg}."
        raise InputError(source.file, cause, error.lineno) from error
    except RecursionError:
        raise InputError(source.file, "the JSON is nested too deeply.", 1) from None
    if not isinstance(document, dict) or document.get("type") != "USJ":
        raise InputError(source.file, 'this JSON is not USJ, whose "type" is "USJ".', 1)
    return [walk(source, visit, _events(document, source))[0]]


def _events(document: object, source: DecodedFile) -> Iterator[Event]:
    lines = _lines_of_objects(source.text)
    line, end = 1, object()
    pending = [document]
    while pending:
        node = pending.pop()
        if node is end:
            yield None
        elif _is_text(node):
            yield node
        elif isinstance(node, dict) and isinstance(content := node.get("content", []), list):
            line = next(lines, line)
            named = {name: value for name, value in node.items() if _is_text(value)}
            # Early USJ wrote the type and the marker as one: para:p, table:cell.
            tag, _, style = named.get("type", "").partition(":")
            tag = style if tag == "table" and style else tag
            yield Start(tag, {**named, "style": named.get("marker", style)}, line)
            pending += [end, *reversed(content)]
        else:
            raise InputError(source.file, '"content" must be a list of text and objects.', line)


def _is_text(value: object) -> TypeGuard[str]:
    return isinstance(value, str) and not NOT_TEXT.search(value)


def _lines_of_objects(text: str) -> Iterator[int]:
    line, counted = 1, 0
    for match in _STRING_OR_BRACE.finditer(text):
        if match[0] == "{":
            line += text.count("\n", counted, match.start())
            counted = match.start()
            yield line
