"""The shared tasks' tagged lines: `<s snum=0001> text </s>`, and WMT's `<seg id="1">text</seg>`."""

import re

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse, most

_OPENING = re.compile(
    r"""\s*+<(?:s snum=["']?([0-9]{1,9})["']?|seg id=[^<>]*+) *+>""", re.IGNORECASE
)
_CLOSING = re.compile(r"</(?:s|seg)>\s*+$", re.IGNORECASE)
_ONE_TAG = re.compile(r"\s*+(?:<[^<>]*+>\s*+)?")


def recognises(source: DecodedFile) -> bool:
    lines = [line for line in source.sample if not _ONE_TAG.fullmatch(line)]
    return most([bool(_OPENING.match(line)) for line in lines])


def read(source: DecodedFile) -> list[RawEdition]:
    """WMT numbers each document's segments from 1, so those are counted through the file."""
    verses: list[RawVerse] = []
    for number, line in enumerate(source.given_lines, 1):
        if (opening := _OPENING.match(line)) and (closing := _CLOSING.search(line, opening.end())):
            id = int(opening[1] or len(verses) + 1)
            text = line[opening.end() : closing.start()].strip(" \t")
            verses.append(RawVerse(str(id), text, source.file, number))
        elif opening or not _ONE_TAG.fullmatch(line):
            cause = "expected one whole sentence, as in <s snum=1> text </s>."
            raise InputError(source.file, cause, number)
    is_counted = all(verse.id == str(number) for number, verse in enumerate(verses, 1))
    return [RawEdition(verses, lines=len(verses) if is_counted else None)]
