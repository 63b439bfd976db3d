"""Link files: one module a format, and the checks that they share."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.links import burrito, fast_align, naacl, pharaoh, table
from mpwa_graphdb.formats.links.collector import Collector
from mpwa_graphdb.formats.links.ids import read_verse_ids
from mpwa_graphdb.formats.links.placing import place
from mpwa_graphdb.formats.links.tokens import place_tokens, read_tokens
from mpwa_graphdb.formats.links.values import Export, LinkFile

__all__ = [
    "READERS",
    "WRITERS",
    "Export",
    "LinkFile",
    "place",
    "place_tokens",
    "read_links",
    "read_tokens",
    "read_verse_ids",
    "write_links",
]

READERS: dict[str, Callable[[Sequence[str], Collector], LinkFile]] = {
    "pharaoh": pharaoh.read,
    "pharaoh-plain": pharaoh.read_plain,
    "naacl": naacl.read,
    "burrito": burrito.read,
}
WRITERS: dict[str, Callable[[Export], Iterator[str]]] = {
    "pharaoh": pharaoh.write,
    "pharaoh-plain": pharaoh.write_plain,
    "naacl": naacl.write,
    "burrito": burrito.write,
    "csv": table.write,
    "fast_align": fast_align.write,
}


def read_links(
    path: Path,
    *,
    gold: bool,
    format: str | None = None,
    encoding: str | None = None,
    one_based: bool = False,
) -> LinkFile:
    """Read a link file, whose format is recognised from its content unless it is given.

    Links are sure or possible if `gold`, and else all precise. `one_based` is for Pharaoh files
    that count from 1; the other formats always do.
    """
    if format is not None and format not in READERS:
        raise unknown("link format", format, READERS)
    lines = read_lines(path, encoding)
    found = Collector(str(path), gold=gold, origin=int(one_based))
    return READERS[format or _recognise(lines)](lines, found)


def write_links(format: str, export: Export) -> Iterator[str]:
    """The lines of `export` in a format, without line ends."""
    if format not in WRITERS:
        raise unknown("link format", format, WRITERS)
    return WRITERS[format](export)


def _recognise(lines: Sequence[str]) -> str:
    if burrito.recognises(lines):
        return "burrito"
    if naacl.recognises(lines):
        return "naacl"
    return "pharaoh" if pharaoh.has_ids(lines) else "pharaoh-plain"
