"""Tanzil's Quran and its translations: `sura|aya|text`, or XML, or a line for each aya."""

import re

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.markup import Start, events, root
from mpwa_graphdb.formats.texts.plain import by_line
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse
from mpwa_graphdb.text.languages import language_code

# With a third number, the line is a Bible's book, chapter and verse.
_AYA = re.compile(r"([0-9]{1,3})\|([0-9]{1,3})\|(?![0-9]+\|)(.*?)\|?")
_NOTICE = 5000


def recognises(source: DecodedFile) -> bool:
    if root(source):
        return root(source) == "quran"
    has_notice = re.search(r"(?im)^#.*tanzil", source.text[-_NOTICE:]) is not None
    return has_notice or _is_numbered(source)


def read(source: DecodedFile) -> list[RawEdition]:
    if root(source):
        draft = RawEdition(_in_xml(source))
    elif _is_numbered(source):
        lines = enumerate(_without_notice(source.given_lines), 1)
        draft = RawEdition([_aya(line, source.file, n) for n, line in lines if line.strip()])
    else:
        draft = by_line(source, _without_notice(source.given_lines))
    ends = source.text[:_NOTICE] + source.text[-_NOTICE:]
    said = dict(re.findall(r"(?m)^# +(Name|Language): *(.+?) *$", ends))
    draft.title, draft.language = said.get("Name"), language_code(said.get("Language", ""))
    return [draft]


def _is_numbered(source: DecodedFile) -> bool:
    """Any other table of two numbers and a text is read as tables are."""
    lines = _without_notice(source.sample)
    return bool(lines) and all(map(_AYA.match, lines))


def _without_notice(lines: list[str]) -> list[str]:
    end = len(lines)
    while end and (lines[end - 1].startswith("#") or not lines[end - 1].strip()):
        end -= 1
    return lines[:end]


def _aya(line: str, file: str, number: int) -> RawVerse:
    if not (aya := _AYA.fullmatch(line)):
        raise InputError(file, "expected a sura, an aya and its text, as in 2|255|text.", number)
    return RawVerse(f"{int(aya[1])}:{int(aya[2])}", aya[3], file, number)


def _in_xml(source: DecodedFile) -> list[RawVerse]:
    verses, sura = [], ""
    for event in events(source):
        if isinstance(event, Start) and event.tag in ("sura", "aya"):
            index = event.attributes.get("index", "")
            if not re.fullmatch("[0-9]{1,3}", index):
                raise InputError(source.file, f"the <{event.tag}> has no number.", event.line)
            if event.tag == "sura":
                sura = index
            else:
                text = event.attributes.get("text", "")
                verses.append(RawVerse(f"{sura}:{index}", text, source.file, event.line))
    return verses
