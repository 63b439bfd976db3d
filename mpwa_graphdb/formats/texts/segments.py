"""From a reader's verses to an edition's segments."""

import re
from collections.abc import Iterator

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.source import Verse
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.text.tokenising import looks_tokenised, split_tokens, tokenise
from mpwa_graphdb.values.texts import MAX_TOKENS, Segment

# Converters leave such tags behind in table cells, and escaped in XML.
_HTML_FORMATTING = re.compile(r"</?(?:b|i|u|em|strong|small|sup|span|font)(?: [^<>]{0,200})?>")
_HTML_BREAK = re.compile(r"</?(?:br|p) ?/?>")
_LAYOUT = re.compile(r"[ \t\n\r]{2,}|[\t\n\r]")


def make_segments(verses: list[Verse], tokenised: bool | None) -> tuple[Segment, ...]:
    """Tokenise the verses that have text. `tokenised` is detected where it is None."""
    verses = _join_pieces([verse for verse in verses if verse.text.strip()])
    if tokenised is None:
        tokenised = looks_tokenised([verse.text for verse in verses])
    segments = (_segment(verse, tokenised) for verse in verses)
    return tuple(segment for segment in segments if segment.tokens)


def _segment(verse: Verse, tokenised: bool) -> Segment:
    if tokenised:
        tokens = split_tokens(verse.text.rstrip().replace("\n", " ").replace("\r", " "))
        text = " ".join(tokens)
    else:
        text = _HTML_BREAK.sub(" ", _HTML_FORMATTING.sub("", verse.text))
        text = _LAYOUT.sub(" ", text).strip()
        tokens = tokenise(text)
    if len(tokens) > MAX_TOKENS:
        cause = f"the verse has {len(tokens):,} tokens, and the limit is {MAX_TOKENS:,}."
        raise InputError(verse.file, cause, verse.line)
    return Segment(verse.id, text, tokens, verse.through)


def _join_pieces(verses: list[Verse]) -> list[Verse]:
    """Join 3b to 3a, and refuse a verse that comes twice, be it alone or inside a span."""
    if len({v.id for v in verses if len(v.id) != 9 and not v.through}) == len(verses):
        return verses
    joined: list[Verse] = []
    holders: dict[str, int] = {}
    pieces: dict[str, Verse] = {}
    for verse in verses:
        at = len(joined)
        if len(verse.id) == 9 and is_bible_id(verse.id):
            if verse.id in pieces:
                raise _twice(verse.id, verse, pieces[verse.id])
            pieces[verse.id] = verse
            verse = verse._replace(id=verse.id[:8])
            at = holders.get(verse.id, at)
        if at == len(joined):
            joined.append(verse)
        else:
            start = joined[at]
            through = max(start.through or "", verse.through or "") or None
            joined[at] = start._replace(text=f"{start.text} {verse.text}", through=through)
        for id in _covered(verse):
            if holders.setdefault(id, at) != at:
                raise _twice(id, verse, joined[holders[id]])
    return joined


def _covered(verse: Verse) -> Iterator[str]:
    yield verse.id
    if verse.through and verse.through[:5] == verse.id[:5]:
        yield from (f"{number:08}" for number in range(int(verse.id), int(verse.through) + 1))


def _twice(id: str, verse: Verse, first: Verse) -> InputError:
    where = f"line {first.line}" + ("" if first.file == verse.file else f" of {first.file}")
    cause = f"duplicate verse id {id}: {where} has it too. Join the two, or renumber one."
    return InputError(verse.file, cause, verse.line)
