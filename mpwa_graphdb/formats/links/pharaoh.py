"""Pharaoh: a line a verse, of 0-based links `i-j`, `i-j:score`, or `ipj` and `i?j` if possible."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from mpwa_graphdb.formats.links.collector import LinkCollector
from mpwa_graphdb.formats.links.ids import count_headings, is_number, normalise
from mpwa_graphdb.formats.links.values import Export, LinkFile
from mpwa_graphdb.progress import log
from mpwa_graphdb.values.links import Kind, Link, Links

_LINK = re.compile(r"([0-9]{1,9})([-–pP?])([0-9]{1,9})(?::(\S+))?")
_START_OF_LINKS = re.compile(r'(?:^|[\s;,"])(?=[0-9]{1,9}[-–pP?][0-9])')
_PADDING = ' \t\u00a0;,"'  # what a spreadsheet leaves around cells


def has_ids(lines: Sequence[str]) -> bool:
    """Whether most of the first lines have an id before their links."""
    sample = [line for _, line in islice(_filled(lines), 200)]
    names = [line.partition("\t")[0] for line in sample]
    # Ids such as 12-3 look like links, but stand alone before the only tab and never repeat.
    if all(line.count("\t") == 1 for line in sample) and all(map(_LINK.fullmatch, names)):
        return len(set(names)) == len(names)
    return 2 * sum(not _LINK.match(line.lstrip(_PADDING)) for line in sample) > len(sample)


def read(lines: Sequence[str], found: LinkCollector) -> LinkFile:
    """Read `verse<TAB>links` lines."""
    rows = [(number, *_split(line)) for number, line in _filled(lines)]
    headings = rows[: count_headings([verse for _, verse, _ in rows])]
    if headings and not any(_LINK.fullmatch(word) for row in headings for word in row[2].split()):
        log.warning("%s: skipped the heading above line %d.", found.source, rows[len(headings)][0])
        rows = rows[len(headings) :]
    for found.line, verse, links in rows:
        if not verse:
            raise found.error("this line has no verse id, though the others do")
        # An editor may trim the tab of a verse without links, but stray words are no verse.
        stray = " " in verse or (is_number(rows[0][1]) and not verse[0].isdigit())
        if stray and not links and "\t" not in lines[found.line - 1]:
            raise found.error(f"expected a verse id, a tab and links, but found {verse[:40]!r}")
        _add(found, found.cover(verse, once=True), links)
    return found.finish()


def read_plain(lines: Sequence[str], found: LinkCollector) -> LinkFile:
    """Read lines without ids. A blank line is a verse without links."""
    for sentence, (found.line, line) in enumerate(_uncommented(lines), 1):
        _add(found, found.cover(str(sentence)), line)
    return found.finish(numbered=True)


def write(export: Export) -> Iterator[str]:
    """A `verse<TAB>links` line for each verse."""
    return spell_lines(export.links, export.scores)


def write_plain(export: Export) -> Iterator[str]:
    """A line of links for each verse."""
    return (_spell(own, export.scores) for _, own in export.links.items())


def spell_lines(links: Links, scores: bool = False) -> Iterator[str]:
    """What `write` gives, for links that belong to no run."""
    return (f"{verse}\t{_spell(own, scores)}" for verse, own in links.items())


def _spell(links: Sequence[Link], scores: bool) -> str:
    return " ".join(
        f"{i}{'p' if kind == Kind.POSSIBLE else '-'}{j}" + (f":{weight!r}" if scores else "")
        for i, j, kind, weight in links
    )


def _uncommented(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines, 1):
        if not line.startswith(("#", "```")) or _LINK.match(line.partition("\t")[2]):
            yield number, line


def _filled(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in _uncommented(lines) if line.strip(_PADDING))


def _split(line: str) -> tuple[str, str]:
    """A line's verse and links. Editors and spreadsheets put spaces or commas for the tab."""
    verse, tab, links = line.lstrip().partition("\t")
    if not links.strip() and (start := _START_OF_LINKS.search(verse, len(tab))):
        verse, links = verse[: start.start()], verse[start.end() :]
    return normalise(verse.strip(_PADDING)), links


def _add(found: LinkCollector, row: int, links: str) -> None:
    for word in links.split():
        if not (word := word.strip(_PADDING)):
            continue
        if not (link := _LINK.fullmatch(word)):
            raise found.error(f"{word[:40]!r} is not a link such as 3-4, 3-4:0.9, 3p4 or 3?4")
        found.add(row, int(link[1]), int(link[3]), link[2] in "-–", link[4])
