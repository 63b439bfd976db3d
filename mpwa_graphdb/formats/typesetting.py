"""Where a verse's words go in a picture: in rows as they are read, or in columns if too long."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

FONT_SIZE = 17
LABEL_SIZE = 12
WORD_HEIGHT = 26
MIRRORED = "mirrored"
_PADDING = 6
_COLUMN_GAP = 190
_WORD_GAP = 3
# Short rows are spread over at least this, so that crossing links stay apart.
_SHORTEST_ROW = 620

# Widths in ems. The reader's fonts are unknown, so these are generous averages of Noto Sans.
_NARROW, _WIDE = frozenset("fijlrtI.,:;!'’‘|()[]-·ιίὶἰἱῖוינןזاأإل"), frozenset("mwMW@—…шщжюмыф")
_SCRIPTS = {"HEBREW": 0.6, "ARABIC": 0.62, "TAMIL": 1.0, "MALAYALAM": 1.0, "DEVANAGARI": 0.6}
_ALPHABETS = ("LATIN", "GREEK", "CYRILLIC", "DIGIT")


class Box(NamedTuple):
    """A word's centre and width."""

    x: float
    y: float
    width: float


@dataclass(frozen=True)
class Setting:
    """Each edition's label and words, within `width` and `height`.

    The editions in `mirrored` run against the direction of their script.
    """

    labels: Sequence[Box]
    words: Sequence[Sequence[Box]]
    width: float
    height: float
    in_rows: bool
    mirrored: Sequence[str] = ()

    def ends(self, edition: int, first: int, second: int) -> tuple[float, float, float, float]:
        """Where a line leaves a word of `edition`, and where it meets one of the next."""
        a, b = self.words[edition][first], self.words[edition + 1][second]
        if self.in_rows:
            return a.x, a.y + WORD_HEIGHT / 2, b.x, b.y - WORD_HEIGHT / 2
        return a.x + a.width / 2, a.y, b.x - b.width / 2, b.y


def set_rows(
    labels: Sequence[str], editions: Sequence[Sequence[str]], mirror: bool = True
) -> Setting:
    """One row an edition, after its label, running in the direction of its script.

    Between rows of opposite directions all links cross in one knot. So with `mirror`, a
    right-to-left row runs from the left if any other does.
    """
    leftwards = [k for k, tokens in zip(labels, editions, strict=True) if is_right_to_left(tokens)]
    mirrored = leftwards if mirror and len(leftwards) < len(labels) else []
    notes = [MIRRORED] if mirrored else []
    gutter = max(text_width(label, LABEL_SIZE) for label in [*labels, *notes]) + 2 * _PADDING
    widths = [[_box_width(token) for token in tokens] for tokens in editions]
    length = max(_SHORTEST_ROW, *(sum(row) + _WORD_GAP * len(row) for row in widths))
    # Longer rows stand further apart, lest links across them lie flat.
    step = WORD_HEIGHT + min(length / 5, _COLUMN_GAP)
    heads, words = [], []
    for k, (label, row) in enumerate(zip(labels, widths, strict=True)):
        y, centres = k * step + WORD_HEIGHT / 2, _spread(row, length)
        if label in leftwards and not mirrored:
            centres = [length - x for x in centres]
        heads.append(Box(gutter / 2 - _PADDING, y, gutter - 2 * _PADDING))
        words.append([Box(gutter + x, y, width) for x, width in zip(centres, row, strict=True)])
    height = heads[-1].y + WORD_HEIGHT / 2
    return Setting(heads, words, gutter + length, height, in_rows=True, mirrored=mirrored)


def set_columns(labels: Sequence[str], editions: Sequence[Sequence[str]]) -> Setting:
    """One column an edition, read downwards, under its label."""
    length = max(map(len, editions)) * (WORD_HEIGHT + _WORD_GAP)
    heads, words, left = [], [], 0.0
    for label, tokens in zip(labels, editions, strict=True):
        width = max(text_width(label, LABEL_SIZE), *map(_box_width, tokens))
        centres = _spread([WORD_HEIGHT] * len(tokens), length)
        heads.append(Box(left + width / 2, LABEL_SIZE / 2, width))
        words.append([Box(left + width / 2, 2 * LABEL_SIZE + y, width) for y in centres])
        left += width + _COLUMN_GAP
    return Setting(heads, words, left - _COLUMN_GAP, 2 * LABEL_SIZE + length, in_rows=False)


def around(words: Sequence[Box], padding: float) -> tuple[float, float, float, float]:
    """The left, top, right and bottom of a frame around some words."""
    return (
        min(word.x - word.width / 2 for word in words) - padding,
        min(word.y for word in words) - WORD_HEIGHT / 2 - padding,
        max(word.x + word.width / 2 for word in words) + padding,
        max(word.y for word in words) + WORD_HEIGHT / 2 + padding,
    )


def is_right_to_left(tokens: Iterable[str]) -> bool:
    """Whether most letters belong to a script such as Hebrew or Arabic."""
    classes = list(map(unicodedata.bidirectional, "".join(tokens)))
    return classes.count("R") + classes.count("AL") > classes.count("L")


def text_width(text: str, size: float) -> float:
    return size * sum(map(_ems, text))


def _box_width(token: str) -> float:
    return max(text_width(token, FONT_SIZE), FONT_SIZE / 2) + 2 * _PADDING


def _spread(sizes: Sequence[float], length: float) -> list[float]:
    """The centres of things of these sizes, with equal room around each."""
    room = (length - sum(sizes)) / len(sizes)
    centres, start = [], 0.0
    for size in sizes:
        centres.append(start + (size + room) / 2)
        start += size + room
    return centres


def _ems(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 1
    if character in _NARROW or character in _WIDE:
        return 0.36 if character in _NARROW else 0.92
    script = unicodedata.name(character, "").partition(" ")[0]
    if script in _ALPHABETS or character.isascii():
        return 0.72 if character.isupper() else 0.6
    return _SCRIPTS.get(script, 0.75)
