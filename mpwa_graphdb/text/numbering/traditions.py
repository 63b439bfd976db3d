"""The numbering traditions, from Paratext's tables, each restated as a mapping to English."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from io import StringIO
from itertools import product
from typing import Any

import numpy as np

from mpwa_graphdb.errors import InputError, unknown
from mpwa_graphdb.text.books import book_number
from mpwa_graphdb.text.numbering.profiles import BOOK, CHAPTER, Ids, locate

# In order of preference where the evidence is equal.
TABLES = {
    "english": "eng",
    "original": "org",
    "russian-protestant": "rsc",
    "russian-orthodox": "rso",
    "vulgate": "vul",
    "septuagint": "lxx",
}
_ALIASES = {"hebrew": "original", "lxx": "septuagint"}
VERSIFICATIONS = (*TABLES, *_ALIASES, "none")

# Paratext's tables overrun Psalm 116, and disagree on the song that Daniel 3 has in Greek.
_ERRATA = {
    "russian-orthodox": "PSA 115:1-10 = PSA 116:10-19\nPSA 86:1 = PSA 87:1",
    "vulgate": "DAN 3:24-90 = DAG 3:24-90",
}
# The tables map Greek Esther to lettered parts of verses, which no edition's ids express.
_GREEK_ESTHER = book_number("ESG")
_GREEK_DANIEL = book_number("DAG")
_MOST_SURPLUS = 30


@dataclass(frozen=True, eq=False)
class Tradition:
    """`last` is each chapter's last verse number; `moves` holds the ids that differ in English."""

    last: Mapping[int, int]
    moves: Mapping[int, int]

    def last_verses(self, chapters: Ids) -> Ids:
        """The last verse number of each chapter, or 0 where this tradition has no such chapter."""
        return np.array([self.last.get(chapter, 0) for chapter in chapters.tolist()])

    def to_english(self, ids: Ids) -> Ids:
        """The English id of each verse. Several verses may be parts of the same one."""
        own, english = self._columns
        index, found = locate(own, ids)
        return np.where(found, english[index], ids)

    @cached_property
    def _columns(self) -> tuple[Ids, Ids]:
        own, english = np.array([(0, 0), *sorted(self.moves.items())]).T.copy()
        return own, english


def canonical(name: str) -> str:
    """The key in `TABLES` that a versification's name stands for, or `none`."""
    key = re.sub("[ _]", "-", name.strip().lower())
    if key not in VERSIFICATIONS:
        raise unknown("versification", name, VERSIFICATIONS)
    return _ALIASES.get(key, key)


@cache
def tradition(name: str) -> Tradition:
    """One of `TABLES`."""
    table, english = _builtin(name), _builtin("english")
    mapped = {id // CHAPTER for id in table.originals}
    # A table may omit the mappings of a chapter that it counts just as English does.
    as_in_english = {
        chapter
        for chapter, last in table.last.items()
        if last == english.last.get(chapter) != _builtin("original").last.get(chapter)
    }
    unmoved = set(table.last) if table is english else as_in_english - mapped
    moves = {
        id: to
        for id in {*table.originals, *english.originals, *_english_claims()}
        if (id in table or id in table.originals)
        and id // CHAPTER not in unmoved
        and id // BOOK != _GREEK_ESTHER
        and (to := _english_id(id, table)) != id
    }
    moves = _without_strays(moves)
    return Tradition(table.last, _surplus_moves(table, moves) | moves)


def _without_strays(moves: Mapping[int, int]) -> dict[int, int]:
    """English verses that the tables forget (Isaiah 64:1) stay put among unmoved neighbours."""
    english, reached = _builtin("english"), set(moves.values())
    return {
        id: to
        for id, to in moves.items()
        if id - 1 in moves or id + 1 in moves or id in reached or id + 1 not in english
    }


def _surplus_moves(table: "_Table", moves: Mapping[int, int]) -> dict[int, int]:
    """Verses beyond a moved chapter's end follow its last verse, and never enter the next one."""
    ends = (chapter * CHAPTER + last for chapter, last in table.last.items())
    return {
        end + n: moves[end] + n * (moves[end] + 1 not in _builtin("english"))
        for end in ends
        if end in moves
        for n in range(1, _MOST_SURPLUS)
    }


@lru_cache(maxsize=64)
def custom_moves(vrs: str) -> Tradition:
    """Every verse that a `.vrs` file maps, even to itself, with its English id."""
    table = _Table(vrs, "the versification file")
    return Tradition(table.last, {id: _english_id(id, table) for id in table.originals})


def check_vrs(content: str, file: object) -> None:
    """Raise `InputError`, with the line, unless `content` is a Paratext versification."""
    _Table(content, file)


@cache
def english_verses(book: int) -> Ids:
    """The ascending ids of a book's verses in the English numbering. Titles are not verses."""
    last = _builtin("english").last
    chapters = (chapter for chapter in sorted(last) if chapter // CHAPTER == book)
    return np.array([c * CHAPTER + v + 1 for c in chapters for v in range(last[c])], np.int64)


class _Table:
    """A `.vrs` file, which maps verses to the original (Hebrew and Greek) numbering.

    sil-machine parses it, but would keep only one target a verse, so this takes the place of its
    `VerseMappings` and keeps them all.
    """

    def __init__(self, content: str, file: object) -> None:
        from machine.scripture import ALL_BOOK_IDS, Versification

        self.originals: dict[int, list[int]] = defaultdict(list)
        parsed = Versification("table")
        parsed.mappings = self
        for number, line in enumerate(content.lstrip("\ufeff").splitlines(), start=1):
            try:
                # The parser would count through a range of any size.
                if re.search(r"\d{4}", re.sub(r"^\s*#!", "", line).partition("#")[0]):
                    raise ValueError
                Versification.parse(StringIO(line), str(file), parsed)
            except (RuntimeError, ValueError, IndexError) as error:
                cause = (
                    f"{line.strip()[:60]!r} is not a versification line. "
                    "Write 'MAL 3:24' for a chapter's last verse, or 'MAL 4:1-6 = MAL 3:19-24'."
                )
                raise InputError(file, cause, number) from error
        self.last: dict[int, int] = {
            book * CHAPTER + chapter: last
            for code, chapters in zip(ALL_BOOK_IDS, parsed.book_list, strict=False)
            if (book := book_number(code))
            for chapter, last in enumerate(chapters, start=1)
        }

    def __contains__(self, id: int) -> bool:
        return id % CHAPTER <= self.last.get(id // CHAPTER, -1)

    def add_mapping(self, verse: Any, original: Any) -> None:
        own, to = _id(verse), _id(original)
        if own and to:
            self.originals[own].append(to)

    def add_mappings(self, verses: Iterable[Any], originals: Iterable[Any]) -> None:
        for verse, original in product(verses, originals):
            self.add_mapping(verse, original)


def _id(ref: Any) -> int | None:
    if min(ref.chapter_num, ref.verse_num) < 0:
        raise ValueError
    book = book_number(ref.book)
    return book and book * BOOK + int(ref.chapter_num) * CHAPTER + int(ref.verse_num)


@cache
def _builtin(name: str) -> _Table:
    file = files("machine.scripture") / f"{TABLES[name]}.vrs.txt"
    table = _Table(file.read_text("utf-8-sig"), file)
    table.originals |= _Table(_ERRATA.get(name, ""), name).originals
    return table


@cache
def _english_claims() -> dict[int, int]:
    """The first English verse that the table maps to each original verse."""
    claims: dict[int, int] = {}
    for id, originals in sorted(_builtin("english").originals.items()):
        for original in originals:
            # Susanna, Bel and the Letter of Jeremiah are books in English too, so they stay.
            if original // BOOK in (id // BOOK, _GREEK_DANIEL):
                claims.setdefault(original, id)
    return claims


def _english_id(id: int, table: _Table) -> int:
    originals = table.originals.get(id, [id])
    if originals == _builtin("english").originals.get(id):
        return id
    # A verse that holds a title and the first line too belongs with the first line.
    english = [_english_claims().get(original, original) for original in originals]
    return next((to for to in english if to % CHAPTER), english[0])
