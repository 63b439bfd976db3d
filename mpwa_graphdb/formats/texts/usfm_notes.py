"""Finding where a USFM note ends, even if its closing marker is wrong or missing."""

import re
from typing import NamedTuple

from mpwa_graphdb.formats.texts.collector import VerseCollector, quoted
from mpwa_graphdb.formats.texts.styles import NOTES

_FOOTNOTES = frozenset({"f", "fe", "ef", "efe", "x", "ex"})
_FOOTNOTE_ENDS = frozenset(f"{marker}*" for marker in _FOOTNOTES)
_FOOTNOTE_PART = re.compile("f([rtqkvwpl]|qa|dc)|x([okqt]|ot|nt|dc|ta|op)")
_NUMBERS = frozenset({"va", "vp", "ca"})
_CALLERS = frozenset("+-?*")
_LONGEST_NOTE = 2000


class Token(NamedTuple):
    """`data` is a book's code, a number, a footnote's caller, or where a word's attributes are."""

    kind: str
    marker: str
    text: str
    data: str
    line: int


def opens_note(marker: str) -> bool:
    """Also true of a sidebar, and of a footnote's text whose `\\f` is missing."""
    return marker in NOTES or marker in {"esb", "ft", "fr", "xo"}


def pass_note(tokens: list[Token], at: int, collector: VerseCollector) -> int:
    """The position of the first token after the note that opens at `at`."""
    _, marker, _, caller, _ = tokens[at]
    end, is_closed = _end(tokens, at)
    if is_closed:
        collector.seam(" " if marker == "esb" else "")
        return end + 1
    inside = tokens[at + 1 : end]
    skipped, kept = " ".join(token.text for token in inside), ""
    has_parts = any(_FOOTNOTE_PART.fullmatch(token.marker) for token in inside)
    if marker in _NUMBERS and inside and inside[0].kind == "TEXT":
        skipped, _, kept = inside[0].text.partition(" ")
        end = at + 2
    elif marker == "fm" or (marker in _FOOTNOTES and not has_parts and caller not in _CALLERS):
        # With neither a caller nor parts, the marker is a stray one, and verse text follows.
        skipped, kept, end = "", f"{caller} ", at + 1
    if collector.in_verse:
        result = f"skipped {quoted(skipped)}" if skipped else "kept what follows as verse text"
        collector.warn(f"\\{marker} is never closed: {result}. End it with \\{_closer(marker)}.")
    collector.add(f" {kept}")
    return end


def _end(tokens: list[Token], at: int) -> tuple[int, bool]:
    """The position of the note's closing marker, or else that of the next note or paragraph."""
    marker = tokens[at].marker
    is_footnote = marker in _FOOTNOTES or marker in {"ft", "fr", "xo"}
    closers = {_closer(marker), *_FOOTNOTE_ENDS} if is_footnote else {_closer(marker)}
    ends: list[int] = []
    for end in range(at + 1, min(at + _LONGEST_NOTE, len(tokens))):
        kind, found = tokens[end][:2]
        if found in closers:
            return end, True
        if kind in {"BOOK", "CHAPTER", "VERSE"} or found == marker:
            return min([*ends, end]), False
        if marker != "esb" and (found in _FOOTNOTES or kind == "PARAGRAPH"):
            ends.append(end)
        if found in _FOOTNOTES:
            closers = {_closer(marker)}  # Any other now belongs to that note.
    return min([*ends, at + _LONGEST_NOTE, len(tokens)]), False


def _closer(marker: str) -> str:
    return "esbe" if marker == "esb" else f"{marker}*"
