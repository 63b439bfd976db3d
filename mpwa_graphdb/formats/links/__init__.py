"""Link files: one module a format, and the checks that they share."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.links import (
    burrito,
    burrito_writer,
    clear,
    fast_align,
    naacl,
    pharaoh,
    table,
    token_tables,
    usfm_reader,
    usfm_writer,
)
from mpwa_graphdb.formats.links.collector import LinkCollector
from mpwa_graphdb.formats.links.ids import read_verse_ids
from mpwa_graphdb.formats.links.placing import place
from mpwa_graphdb.formats.links.tokens import place_tokens, read_tokens
from mpwa_graphdb.formats.links.values import Export, LinkFile, StoredPair, TokenTable

__all__ = [
    "READERS",
    "WRITERS",
    "Export",
    "LinkFile",
    "StoredPair",
    "place",
    "place_tokens",
    "read_links",
    "read_tokens",
    "read_verse_ids",
    "write_links",
]

READERS: dict[str, Callable[[Sequence[str], LinkCollector], LinkFile]] = {
    "pharaoh": pharaoh.read,
    "pharaoh-plain": pharaoh.read_plain,
    "naacl": naacl.read,
    "burrito": burrito.read,
    "clear": burrito.read,
    "usfm": usfm_reader.read,
}
WRITERS: dict[str, Callable[[Export], Iterator[str]]] = {
    "pharaoh": pharaoh.write,
    "pharaoh-plain": pharaoh.write_plain,
    "naacl": naacl.write,
    "burrito": burrito_writer.write,
    "clear": clear.write,
    "usfm": usfm_writer.write,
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
    stored: StoredPair | None = None,
    tables: Sequence[TokenTable] | None = (),
) -> LinkFile:
    """Read a link file, whose format is recognised from its content unless it is given.

    Links are sure or possible if `gold`, and else all precise. `one_based` is for Pharaoh files
    that count from 1; the other formats always do. `stored` and `tables` are as in `LinkCollector`.
    Without `tables`, those that were exported beside the file are used.
    """
    if format is not None and format not in READERS:
        raise unknown("link format", format, READERS)
    lines = read_lines(path, encoding)
    reader = READERS[format or _recognise(lines)]
    if stored and reader is burrito.read and tables is not None and not tables:
        beside = token_tables.beside(path)
        tables = token_tables.read_tables(beside, encoding) if all(map(Path.exists, beside)) else ()
    found = LinkCollector(str(path), gold=gold, origin=int(one_based), stored=stored, tables=tables)
    if tables and reader is not burrito.read:
        raise found.error("token tables go only with Scripture Burrito files")
    return reader(lines, found)


def write_links(format: str, export: Export) -> Iterator[str]:
    """The lines of `export` in a format, without line ends."""
    if format not in WRITERS:
        raise unknown("link format", format, WRITERS)
    return WRITERS[format](export)


def _recognise(lines: Sequence[str]) -> str:
    if burrito.recognises(lines):
        return "burrito"
    if usfm_reader.recognises(lines):
        return "usfm"
    if naacl.recognises(lines):
        return "naacl"
    return "pharaoh" if pharaoh.has_ids(lines) else "pharaoh-plain"
