"""The kinds of USFM markers that `project` carries, and their names."""

import re

_POETRY = re.compile(r"(q[rcm]?|b)[0-9]?")
_PROSE = re.compile(r"(p[ormchi]?|pm[ocr]|mi?|nb|cls|l[hf]|lim?)[0-9]?")
# These say something of one translation's own wording, such as which words it added.
_OF_ONE_TEXT = re.compile(r"add|addpn|sup|ord|rb|w[agh]|jmp|ref|z.*")


def is_paragraph(marker: str) -> bool:
    """Whether it begins a paragraph of verse text, or a line of poetry."""
    return bool(_PROSE.fullmatch(marker) or _POETRY.fullmatch(marker))


def names_of(marker: str) -> set[str]:
    """What a user may call it: `q2` is also `q` and `poetry`, and it is among `all`."""
    if is_paragraph(marker):
        kind = "poetry" if _POETRY.fullmatch(marker) else "paragraphs"
        return {marker, marker.rstrip("0123456789"), kind, "all"}
    return {marker} if _OF_ONE_TEXT.fullmatch(marker) else {marker, "styles", "all"}
