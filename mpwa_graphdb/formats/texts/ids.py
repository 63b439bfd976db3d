"""The verse ids of a file whose rows each start with one."""

import re

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.source import RawVerse, most
from mpwa_graphdb.text.references import is_bible_id, kind_of, may_be_a_verse, parse_passage

# No book has chapter 0 or 200, which tells a Bible's id without its zero from another number.
_WITHOUT_ZERO = re.compile(r"[1-9](?!000)[01][0-9]{2}[01][0-9]{2}[a-z]?")
_WHOLE_CHAPTER = "999"
_SAMPLE = 200


def settle_ids(verses: list[RawVerse]) -> list[RawVerse]:
    """Give `verses` ids of one kind, that of the majority: mend the others, or refuse them."""
    sample = [verse.id for verse in verses[:: len(verses) // _SAMPLE + 1]]
    if _are_numbered(sample):
        return [v if is_bible_id(v.id) else _mended(verses, at) for at, v in enumerate(verses)]
    if most([not id.isdecimal() and verse_span(id) is not None for id in sample]):
        return [referenced(verse) for verse in verses]
    return _own(verses)


def _are_numbered(ids: list[str]) -> bool:
    """Whether most are a Bible's numbers, and few are dates or other numbers of that length."""
    numbered = list(map(is_numbered, ids))
    return most(numbered) and kind_of(list(filter(is_bible_id, ids))) == "verse"


def is_numbered(id: str) -> bool:
    """Whether `id` is `BBCCCVVV`, perhaps after a spreadsheet dropped its leading zero."""
    if _WITHOUT_ZERO.fullmatch(id):
        id = f"0{id}"
    return is_bible_id(id) and may_be_a_verse(id)


def verse_span(reference: str) -> tuple[str, str | None] | None:
    """The id that `John 3:16` or `John 3:16-17` names, and the last id if it is a span."""
    is_other_number = is_bible_id(reference) and not may_be_a_verse(reference)
    passage = None if is_other_number or len(reference) >= 100 else parse_passage(reference)
    if passage is None or passage[1].endswith(_WHOLE_CHAPTER):
        return None
    first, last = passage
    return first, last[:8] if last[:8] != first[:8] else None


def referenced(verse: RawVerse) -> RawVerse:
    """`verse` under the id that its reference names."""
    span = verse_span(verse.id)
    if span is None:
        cause = f"'{verse.id[:60]}' is not a verse reference such as John 3:16."
        raise InputError(verse.file, cause, verse.line)
    return verse._replace(id=span[0], through=span[1])


def _mended(verses: list[RawVerse], at: int) -> RawVerse:
    verse = verses[at]
    if _WITHOUT_ZERO.fullmatch(verse.id):
        around = [other.id.zfill(8) for other in verses[max(at - 1, 0) : at + 2] if other != verse]
        same_book = any(id[:2] == f"0{verse.id[0]}" for id in around)
        # Among 43003015 and 43003017, 3003016 has lost a 4, and is not in Leviticus.
        if same_book or not any(id[1:5] == verse.id[:4] for id in around):
            return verse._replace(id=f"0{verse.id}")
    raise _odd_one_out(verse, "eight digits for book, chapter and verse, such as 43003016")


def _own(verses: list[RawVerse]) -> list[RawVerse]:
    numeric = [verse.id.isdecimal() for verse in verses]
    numbers_rule = 2 * sum(numeric) > len(numeric)
    for verse, is_number in zip(verses, numeric, strict=True):
        if not verse.id or verse.id.startswith("#") or not verse.id.isprintable():
            cause = "the id is missing, starts with # or holds an invisible character."
            raise InputError(verse.file, cause, verse.line)
        if is_number != numbers_rule:
            raise _odd_one_out(verse, f"like '{verses[numeric.index(numbers_rule)].id[:60]}'")
    widths = {len(verse.id) for verse in verses if re.match("0[0-9]", verse.id)}
    if numbers_rule and len(widths) == 1:
        return [verse._replace(id=verse.id.zfill(max(widths))) for verse in verses]
    return verses


def _odd_one_out(verse: RawVerse, pattern: str) -> InputError:
    cause = f"the id '{verse.id[:60]}' differs from the file's other ids, which are {pattern}."
    return InputError(verse.file, cause, verse.line)
