"""Which of USFM's markers hold no verse text. USX and USFX use the same names."""

import re

from mpwa_graphdb.formats.texts.collector import VerseCollector

# Notes, figures, cross-references, and alternative or published numbers.
NOTES = frozenset(
    {"f", "fe", "ef", "efe", "x", "ex", "xt", "fm", "fig", "rq", "va", "vp", "ca", "cat", "pro"}
)
_HEADING = re.compile(
    r"(s|sr|sp|sd|ms|mr|mte?|r|d|qa|qd|cl|cp|cd|lit|rem|sts|restore|periph|usfm|h|toca?|ide"
    r"|i(mte?|s|p[iqrc]?|m[iq]?|q|b|li|ot?|ex|e))[0-9]?"
)


def is_heading(marker: str, collector: VerseCollector) -> bool:
    """Whether a paragraph is a title, an introduction or a remark."""
    if marker == "d" and collector.awaits_text:
        return False  # This edition counts the psalm's title as a verse.
    # unfoldingWord's \s5 marks a chunk, and the verse goes on after it.
    return marker != "s5" and _HEADING.fullmatch(marker) is not None
