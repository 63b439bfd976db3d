"""Joining the pieces of a verse, and finding verses that come twice."""

from collections.abc import Iterator

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.source import RawVerse
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.values.texts import Annotation


def join_pieces(verses: list[RawVerse]) -> tuple[list[RawVerse], list[InputError]]:
    """Join 3b to 3a. A verse that comes twice, be it alone or inside a span, is a fault."""
    ids = [id for verse in verses for id in (_covered(verse) if verse.through else [verse.id])]
    if len({id for id in ids if len(id) != 9}) == len(ids):
        return verses, []
    joined: list[RawVerse] = []
    faults = []
    holders: dict[str, int] = {}
    pieces: dict[str, RawVerse] = {}
    for verse in verses:
        at = len(joined)
        if len(verse.id) == 9 and is_bible_id(verse.id):
            if pieces.setdefault(verse.id, verse) is not verse:
                faults.append(_twice(verse.id, verse, pieces[verse.id]))
            verse = verse._replace(id=verse.id[:8])
            at = holders.get(verse.id, at)
        if at == len(joined):
            joined.append(verse)
        else:
            joined[at] = _continued(joined[at], verse)
        if taken := [id for id in _covered(verse) if holders.setdefault(id, at) != at]:
            faults.append(_twice(taken[0], verse, joined[holders[taken[0]]]))
    return joined, faults


def _continued(start: RawVerse, rest: RawVerse) -> RawVerse:
    words: tuple[Annotation, ...] = ()
    if start.words or rest.words:
        words = tuple(w for each in (start, rest) for w in each.words or [Annotation(each.text)])
    through = max(start.through or "", rest.through or "") or None
    markup = start.markup + tuple(each.moved(len(start.text) + 1) for each in rest.markup)
    text = f"{start.text} {rest.text}"
    return start._replace(text=text, through=through, words=words, markup=markup, bounds=())


def _covered(verse: RawVerse) -> Iterator[str]:
    yield verse.id
    if verse.through and verse.through[:5] == verse.id[:5]:
        numbers = range(int(verse.id[:8]) + 1, int(verse.through) + 1)
        yield from (f"{number:08}" for number in numbers)


def _twice(id: str, verse: RawVerse, first: RawVerse) -> InputError:
    where = f"line {first.line}" + ("" if first.file == verse.file else f" of {first.file}")
    cause = f"duplicate verse id {id}: {where} has it too. Join the two, or renumber one."
    return InputError(verse.file, cause, verse.line)
