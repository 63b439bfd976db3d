r"""USFM 3.1's escapes, such as `\/` and `\"`, by which a sign of the markup stands as text.

While a file is taken apart, each is hidden as two characters that mean nothing in USFM, so that
every offset stays as it is.
"""

import re
from string import punctuation

# USFM escapes only a few of these. Before the others a backslash is a slip, and no marker either.
_SIGNS = punctuation.replace("+", "").replace("*", "")
_ESCAPE = re.compile(rf"\\([{re.escape(_SIGNS)}])")
# Unicode sets U+FDD0 to U+FDEF aside for use within a program.
_BACKSLASH = "\ufdd0"
_STAND_INS = "".join(chr(0xFDD1 + number) for number in range(len(_SIGNS)))
_AS_TEXT = str.maketrans(_STAND_INS, _SIGNS, _BACKSLASH)
_AS_WRITTEN = str.maketrans(_BACKSLASH + _STAND_INS, "\\" + _SIGNS)


def hidden(usfm: str) -> str:
    return _ESCAPE.sub(lambda escape: _BACKSLASH + _STAND_INS[_SIGNS.index(escape[1])], usfm)


def as_text(piece: str) -> str:
    """A piece of what is `hidden`, with each escape as the sign that it stands for."""
    return piece.translate(_AS_TEXT) if _BACKSLASH in piece else piece


def as_written(piece: str) -> str:
    """A piece of what is `hidden`, as the file has it."""
    return piece.translate(_AS_WRITTEN) if _BACKSLASH in piece else piece
