r"""Puts paragraphs and character styles into the verses of a USFM file, and removes nothing.

A character style cannot cross a paragraph, and the file's notes and own styles stay as they are.
So a style is closed before each of those, and opened again after it.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from mpwa_graphdb.formats.links.usfm_words import Piece, UsfmVerse
from mpwa_graphdb.formats.texts.usfm_escapes import as_text, hidden
from mpwa_graphdb.text.inline import Plain
from mpwa_graphdb.text.letters import Letters
from mpwa_graphdb.text.punctuation import is_word
from mpwa_graphdb.values.texts import Markup, Segment

Insertion = tuple[int, str]

HAS_OWN = "the file has its own"
DIFFERS = "the file has another text there than the edition"
NO_WORDS = "no words are left for this paragraph"
_WORD_MARKER = re.compile(r"\\(?=w[\s*])")


class Marked(NamedTuple):
    """What to insert into the file, and why some of the markup is not among it."""

    insertions: list[Insertion]
    left_out: dict[Markup, str]


def mark_verse(usfm: str, verse: UsfmVerse, segment: Segment) -> Marked:
    """`segment` is the verse with the markup that it is to get."""
    written, read = _Written(usfm, verse), Letters.of(Plain(segment.text))
    if written.letters.spelling != read.spelling:
        return Marked([], dict.fromkeys(segment.markup, DIFFERS))
    own_styles = {style for piece in verse.pieces for style in piece.styles}
    left_out, styles, breaks = {}, [], dict[int, list[Markup]]()
    for markup in segment.markup:
        first, stop = read.before(markup.start), read.before(markup.end)
        if not markup.is_paragraph:
            if markup.name in own_styles:
                left_out[markup] = HAS_OWN
            else:
                styles.append((markup.name, range(first, stop)))
        elif verse.breaks if first else verse.paragraph:
            left_out[markup] = HAS_OWN
        elif not is_word(segment.text[markup.start :]):
            left_out[markup] = NO_WORDS
        else:
            breaks.setdefault(first, []).append(markup)
    paragraphs = {first: [each.name for each in own] for first, own in breaks.items()}
    return Marked(list(written.insertions(styles, paragraphs)), left_out)


class _Written:
    """A verse's letters in the file. Each of a `\\w` has the place of the whole."""

    def __init__(self, usfm: str, verse: UsfmVerse) -> None:
        self._usfm, self._verse = usfm, verse
        self._line_end = "\r\n" if usfm.find("\r\n", 0, 5000) >= 0 else "\n"
        spelling, places = "", list[tuple[int, int]]()
        self._pieces: list[Piece] = []  # for each letter
        self._runs: list[int] = []  # for each letter, how many markers have interrupted the text
        run = 0
        for piece in verse.pieces:
            own = Letters.of(_plain(usfm, piece))
            run += not piece.follows
            spelling, places = spelling + own.spelling, [*places, *own.places]
            self._pieces += [piece] * len(own.places)
            self._runs += [run] * len(own.places)
        self.letters = Letters(Letters.of(Plain(spelling)).spelling, places)

    def insertions(
        self, styles: Sequence[tuple[str, range]], paragraphs: dict[int, list[str]]
    ) -> Iterator[Insertion]:
        """Styles come with their letters, outermost first, and paragraphs by their first letter."""
        runs = self._runs
        cuts = {0, len(runs), *paragraphs}
        cuts |= {at for at in range(1, len(runs)) if runs[at - 1] != runs[at]}
        for first, stop in pairwise(sorted(cuts)):
            if first in paragraphs:
                yield self._paragraphs(first, paragraphs[first])
            within = (
                (name, range(max(first, at.start), min(stop, at.stop))) for name, at in styles
            )
            yield from self._styles([(name, at) for name, at in within if at])

    def _paragraphs(self, letter: int, names: Sequence[str]) -> Insertion:
        usfm, end = self._usfm, self._line_end
        markers = end.join(f"\\{name}" for name in names)
        if not letter:
            start = self._verse.start
            return start, end * (usfm[start - 1] != "\n") + markers + end
        at, piece = self._space_before(letter)
        names_open = [f"{'+' * bool(depth)}{name}" for depth, name in enumerate(piece.styles)]
        closing = "".join(f"\\{name}*" for name in reversed(names_open))
        opening = "".join(f" \\{name}" for name in names_open)
        # The space that is there already ends the last marker.
        return at, closing + end + markers + opening + " " * (usfm[at] not in " \t\r\n")

    def _space_before(self, letter: int) -> tuple[int, Piece]:
        """The last space in the text since the letter before, or else the letter itself."""
        (_, after), (before, _) = self.letters.places[letter - 1 : letter + 1]
        for piece in reversed(self._verse.pieces):
            start, end = max(piece.start, after), min(piece.end, before)
            # The space after an opening marker is a part of that marker.
            start += start == piece.start and self._usfm[start - 1] != "*"
            if piece.word is None and (space := re.search("[ \t\r\n]", self._usfm[start:end])):
                return start + space.start(), piece
        return self._outside(before, before)[0], self._pieces[letter]

    def _styles(self, styles: Sequence[tuple[str, range]]) -> Iterator[Insertion]:
        """Those of a stretch that no marker interrupts. One within another needs a plus."""
        opened: list[tuple[str, int]] = []
        for name, letters in styles:
            start, end = self._outside(*self.letters.stretch(letters.start, letters.stop))
            while opened and opened[-1][1] <= start:
                marker, closed = opened.pop()
                yield closed, f"\\{marker}*"
            marker = "+" * bool(opened or self._pieces[letters.start].styles) + name
            yield start, f"\\{marker} "
            if not opened:
                words = _WORD_MARKER.finditer(hidden(self._usfm[start:end]))
                yield from ((start + word.end(), "+") for word in words)
            opened.append((marker, min(end, opened[-1][1]) if opened else end))
        yield from ((end, f"\\{marker}*") for marker, end in reversed(opened))

    def _outside(self, start: int, end: int) -> tuple[int, int]:
        """With the alignment milestones that open right before, and close right after."""
        for first, last in reversed(self._verse.milestones):
            start = first if last == start and "-s" in self._usfm[first : first + 7] else start
        for first, last in self._verse.milestones:
            end = last if first == end and "-e" in self._usfm[first : first + 7] else end
        return start, end


def _plain(usfm: str, piece: Piece) -> Plain:
    """Its text as a reader has it, but for spaces."""
    marked = hidden(usfm[piece.start : piece.end]) if piece.word is None else piece.word
    marked = marked.replace("~", " ").replace("//", "  ")
    text, origins, start = "", [], 0
    for end in range(1, len(marked) + 1):
        if read := as_text(marked[start:end]):  # An escape's backslash waits for its sign.
            text += read
            own = piece.start + start, piece.start + end
            origins.append(own if piece.word is None else (piece.start, piece.end))
            start = end
    return Plain(text, origins)
