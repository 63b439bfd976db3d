"""fast_align's bitext, `first tokens ||| second tokens`: the input of most aligners."""

import re
from collections.abc import Iterator

from mpwa_graphdb.formats.links.values import Export

# An aligner would split a token at either of these, and every later position would shift.
_SPACE = re.compile(r"\s")
_SEPARATOR = re.compile(r"\|{3,}")


def write(export: Export) -> Iterator[str]:
    """A line for each verse, in the order of the Pharaoh formats."""
    for segments in export.segments:
        yield " ||| ".join(" ".join(map(_guard, segment.tokens)) for segment in segments)


def _guard(token: str) -> str:
    return _SEPARATOR.sub(lambda bars: "¦" * len(bars[0]), _SPACE.sub("_", token))
