"""Editions as the store holds them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, compress, filterfalse
from typing import Literal, NamedTuple

from mpwa_graphdb.values.texts import MAX_TOKENS

References = Literal["verse", "line", "name"]
# The first and the last of some shared ids, in their order as text.
Stretch = tuple[str, str]

_VERSE = re.compile("[0-9]{8}")
_PIECE = re.compile("[0-9]{8}[a-z]")


@dataclass(frozen=True)
class Edition:
    """One stored version of the text. Replacing it gives it a new `id`.

    `rank` is its place in the order of loading, which a replacement keeps. `preferred` marks the
    edition that the user chose for its language. `translated_by` names the model behind a machine
    translation. `lines` is the length of the file, where verse ids are line numbers.
    `tokenisation` says how its text was split into tokens, as the option `words` would.
    The fields from `glottocode` to `longitude` come from Glottolog, where it has been fetched.
    `references` says what its ids are: a Bible's verses, numbers such as those of lines, or names.
    `folder` is a digest that the editions which were loaded from one folder share.
    """

    name: str
    language: str
    verses: int
    tokens: int
    fingerprint: str
    source: str = ""
    title: str | None = None
    licence: str | None = None
    lines: int | None = None
    translated_by: str | None = None
    annotated: bool = False
    preferred: bool = False
    id: int = 0
    rank: int = 0
    tokenisation: str | None = None
    glottocode: str | None = None
    language_name: str | None = None
    family: str | None = None
    macroarea: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    references: References = "verse"
    folder: str | None = None


@dataclass(frozen=True)
class Outline:
    """An edition's table of contents, which spares a pass over its segments.

    The tuples run in parallel: own verse id, shared verse id, tokens and characters.
    `versification` and `vrs` are what its file or the user (`forced`) said of its numbering.
    `spans` has the first and last own id of each segment that holds several verses.
    """

    verses: tuple[str, ...]
    shared: tuple[str, ...]
    sizes: tuple[int, ...]
    lengths: tuple[int, ...]
    versification: str | None = None
    vrs: str | None = None
    forced: bool = False
    spans: tuple[tuple[str, str], ...] = ()

    @cached_property
    def to_own(self) -> dict[str, str]:
        return dict(zip(self.shared, self.verses, strict=True))

    @cached_property
    def to_shared(self) -> dict[str, str]:
        return dict(zip(self.verses, self.shared, strict=True))

    @cached_property
    def size(self) -> dict[str, int]:
        """Token counts by shared id."""
        return dict(zip(self.shared, self.sizes, strict=True))

    @property
    def remapped(self) -> dict[str, str]:
        """Own id to shared id, where they differ."""
        return {own: shared for own, shared in self.to_shared.items() if own != shared}

    @cached_property
    def irregular(self) -> frozenset[Stretch]:
        """The segments that are not exactly one verse, each with the last shared id that it holds.

        A span ends with its last verse, and so does a verse that numbering found to hold several.
        Where a verse is split, each piece ends with the last one.
        """
        ends = {}
        pieces = sorted(v for v in self.shared if len(v) == 9 and _PIECE.fullmatch(v))
        last_piece = {piece[:8]: piece for piece in pieces}
        for verse in (*last_piece, *pieces):
            ends[verse] = last_piece[verse[:8]]
        for own, shared in self.remapped.items() if self.shared != self.verses else ():
            before = self.to_shared.get(_plus(own, -1), shared)
            absent = _plus(shared, -1)
            if before[:5] == shared[:5] and before[:8] < absent and absent not in self.size:
                ends[before] = max(ends.get(before, ""), absent)
        for first, last in self.spans:
            shared = self.to_shared[first]
            shift = int(shared[:8]) - int(first[:8]) if shared != first else 0
            ends[shared] = max(ends.get(shared, shared), _plus(last, shift) or last)
        return frozenset(ends.items())

    def between(self, first: str, last: str) -> list[str]:
        """The shared ids of the segments that begin in this stretch."""
        return self._ordered[bisect_left(self._ordered, first) : bisect_right(self._ordered, last)]

    def covering(self, first: str, last: str) -> list[str]:
        """The shared ids of the segments that hold any of this stretch."""
        first, _ = _around(self._stretches, first)
        _, last = _around(self._stretches, last)
        return self.between(first, last)

    def window(self, segments: Sequence[str]) -> range:
        """The tokens of consecutive segments, where all of the edition's are counted in one row."""
        start = self._starts[segments[0]] if segments else 0
        return range(start, start + sum(map(self.size.__getitem__, segments)))

    def within(self, shared: Collection[str]) -> "Outline":
        """The outline of only these shared verses, which are as irregular as they were."""
        kept = [verse in shared for verse in self.shared]
        verses, ids = (tuple(compress(column, kept)) for column in (self.verses, self.shared))
        sizes, lengths = (tuple(compress(column, kept)) for column in (self.sizes, self.lengths))
        spans = tuple(span for span in self.spans if self.to_shared[span[0]] in shared)
        part = Outline(verses, ids, sizes, lengths, spans=spans)
        # A part may lack the neighbours that this is told from.
        vars(part)["irregular"] = self.irregular
        return part

    @cached_property
    def _ordered(self) -> list[str]:
        return sorted(self.shared)

    @cached_property
    def _starts(self) -> dict[str, int]:
        sizes = map(self.size.__getitem__, self._ordered)
        return dict(zip(self._ordered, accumulate(sizes, initial=0), strict=False))

    @cached_property
    def _stretches(self) -> list[Stretch]:
        return _merged(self.irregular)


class VerseGroup(NamedTuple):
    """The fewest verses that two editions divide alike, where they divide them differently within.

    `members` has the shared ids of each edition's segments, and `last` is the last id they hold.
    """

    last: str
    members: tuple[Sequence[str], Sequence[str]]


@dataclass(frozen=True)
class Pair:
    """Two editions, in the order in which a link names their tokens, and the `own` outline of each.

    Where one has the span 1-2 and the other the verses 1 and 2, they are a group. To the pair, a
    group is one verse: it has the id of its first, and positions count on through its segments.
    """

    editions: tuple[Edition, Edition]
    own: tuple[Outline, Outline]

    def __str__(self) -> str:
        return ":".join(self.names)

    @property
    def names(self) -> tuple[str, str]:
        return self.editions[0].name, self.editions[1].name

    @cached_property
    def groups(self) -> dict[str, VerseGroup]:
        return {verse: group for verse, group in self._unlike.items() if self._can_join(verse)}

    @cached_property
    def outlines(self) -> tuple[Outline, Outline]:
        """The editions' outlines, in which each group is one segment."""
        return (self._grouped(0), self._grouped(1)) if self.groups else self.own

    @cached_property
    def common(self) -> tuple[str, ...]:
        """The shared ids of the verses that both have, in the first edition's order."""
        return tuple(filter(self.outlines[1].size.__contains__, self.outlines[0].shared))

    @cached_property
    def verses(self) -> tuple[str, ...]:
        """The `common` verses that a machine may link."""
        if not self.left_out:
            return self.common
        return tuple(filterfalse(set(self.left_out).__contains__, self.common))

    @cached_property
    def left_out(self) -> tuple[str, ...]:
        """The `common` verses in which one edition has only a part of the other's text.

        One has the span 1-2, say, and the other has verse 1 and lacks verse 2.
        """
        apart = (group.members for v, group in self._unlike.items() if v not in self.groups)
        pieces = [verse for xs, ys in apart for verse in xs if verse in ys]
        return tuple(sorted([*pieces, *filter(self._is_partial, self.groups)]))

    def sizes(self, verse: str) -> tuple[int, int]:
        """Both editions' token counts in a shared verse."""
        return self.outlines[0].size[verse], self.outlines[1].size[verse]

    def members(self, side: int, verse: str) -> Sequence[str]:
        """The shared ids of one edition's segments in a verse of the pair."""
        return self.groups[verse].members[side] if verse in self.groups else (verse,)

    def windows(self, verse: str) -> tuple[range, range]:
        """Both editions' `window` of a verse of the pair."""
        first, second = self.own
        return first.window(self.members(0, verse)), second.window(self.members(1, verse))

    def stretch(self, verse: str) -> Stretch:
        """All the shared ids that a verse of the pair holds."""
        return verse, self._lasts.get(verse, verse)

    def containing(self, verse: str) -> str:
        """The verse of the pair that holds a shared verse. Where none does, the id stays."""
        is_own = verse in self.outlines[0].size and verse in self.outlines[1].size
        return verse if is_own else _around(self._stretches, verse)[0]

    def reversed(self) -> "Pair":
        return Pair(self.editions[::-1], self.own[::-1])

    @cached_property
    def _lasts(self) -> dict[str, str]:
        """For each verse that holds several, the last of them."""
        alike = self.own[0].irregular & self.own[1].irregular
        # The pieces of a verse that both split alike are verses of their own.
        spans = {first: last for first, last in alike if first[:8] != last[:8]}
        return spans | {verse: group.last for verse, group in self.groups.items()}

    @cached_property
    def _stretches(self) -> list[Stretch]:
        return sorted(self._lasts.items())

    @cached_property
    def _unlike(self) -> dict[str, VerseGroup]:
        """Each stretch that both editions have, and divide differently."""
        first, second = self.own
        found = {}
        for start, last in _merged(first.irregular ^ second.irregular):
            if (xs := first.between(start, last)) and (ys := second.between(start, last)):
                found[min(xs[0], ys[0])] = VerseGroup(last, (xs, ys))
        return found

    def _can_join(self, verse: str) -> bool:
        """Not if it is too long, nor if both have a further id, which a person may have linked."""
        xs, ys = self._unlike[verse].members
        longest = max(len(self.own[0].window(xs)), len(self.own[1].window(ys)))
        return longest <= MAX_TOKENS and set(xs).intersection(ys) <= {verse}

    def _is_partial(self, verse: str) -> bool:
        """Whether one of the editions lacks the first or the last verse of a group."""
        ends = self.stretch(verse)
        return not all(outline.covering(end[:8], end) for outline in self.own for end in ends)

    def _grouped(self, side: int) -> Outline:
        outline = self.own[side]
        rows = dict(zip(outline.shared, range(len(outline.shared)), strict=True))
        shared, sizes, lengths = list(outline.shared), list(outline.sizes), list(outline.lengths)
        kept = [True] * len(rows)
        for verse, group in self.groups.items():
            first, *others = map(rows.__getitem__, group.members[side])
            shared[first] = verse
            for row in others:
                sizes[first] += sizes[row]
                lengths[first] += 1 + lengths[row]
                kept[row] = False
        verses, ids = (tuple(compress(column, kept)) for column in (outline.verses, shared))
        return Outline(verses, ids, tuple(compress(sizes, kept)), tuple(compress(lengths, kept)))


def _merged(stretches: Iterable[Stretch]) -> list[Stretch]:
    """In order, and with those that overlap as one."""
    merged: list[Stretch] = []
    for first, last in sorted(stretches):
        if merged and first <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(merged[-1][1], last)
        else:
            merged.append((first, last))
    return merged


def _around(stretches: Sequence[Stretch], verse: str) -> Stretch:
    """Of stretches in order, the one that holds a verse, or else the verse alone."""
    at = bisect_right(stretches, verse, key=lambda stretch: stretch[0]) - 1
    return stretches[at] if at >= 0 and verse <= stretches[at][1] else (verse, verse)


def _plus(verse: str, steps: int) -> str:
    """The id so many verses on, or nothing unless `verse` is a plain `BBCCCVVV`."""
    return f"{int(verse) + steps:08}" if _VERSE.fullmatch(verse) else ""
