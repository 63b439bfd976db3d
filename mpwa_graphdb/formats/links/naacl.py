"""NAACL 2003: a line a link, `sentence first second [S|P] [confidence]`, counted from 1.

Position 0 is the NULL word. The format is that of Mihalcea and Pedersen's shared task.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from mpwa_graphdb.formats.links.collector import LinkCollector
from mpwa_graphdb.formats.links.ids import is_number, normalise
from mpwa_graphdb.formats.links.values import Export, LinkFile
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.values.links import Kind

_LINE = re.compile(
    r"([0-9]{1,18})\s+([0-9]{1,9})\s+([0-9]{1,9})(?:\s+([SP]))?(?:\s+(\S+))?", re.IGNORECASE
)


def recognises(lines: Sequence[str]) -> bool:
    """Whether most of the first lines are NAACL links."""
    sample = [line for _, line in islice(_filled(lines), 200)]
    return 2 * sum(bool(_LINE.fullmatch(line)) for line in sample) > len(sample)


def read(lines: Sequence[str], found: LinkCollector) -> LinkFile:
    """Read links in any order. A link to NULL only marks its sentence as covered."""
    found.origin, numbered = 1, False
    for found.line, line in _filled(lines):
        if not (link := _LINE.fullmatch(line)):
            raise found.error(f"expected a link such as '18 1 2 S', but found {line[:40]!r}")
        verse = normalise(str(int(link[1])))
        numbered = numbered or not is_bible_id(verse)
        row, first, second = found.cover(verse), int(link[2]), int(link[3])
        if first and second:
            found.add(row, first, second, link[4] not in ("P", "p"), link[5])
    return found.finish(numbered=numbered, sparse=True)


def write(export: Export) -> Iterator[str]:
    """A line for each link. Numeric ids serve as sentence numbers, so a part keeps its place."""
    numeric = all(map(is_number, export.links.verses))
    for number, (verse, links) in enumerate(export.links.items(), 1):
        sentence = verse if numeric else number
        for link in links:
            mark = "P" if link.kind == Kind.POSSIBLE else "S"
            confidence = f" {link.weight!r}" if export.scores else ""
            yield f"{sentence} {link.first + 1} {link.second + 1} {mark}{confidence}"


def _filled(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(map(str.strip, lines), 1):
        if line and not line.startswith("#"):
            yield number, line
