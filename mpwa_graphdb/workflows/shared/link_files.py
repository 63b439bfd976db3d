"""Puts a file's links on a pair's stored tokens, whichever tokens the file counts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.links import LinkFile, StoredPair, place, read_links, token_tables
from mpwa_graphdb.formats.links.counting import spaced, what_is_counted
from mpwa_graphdb.formats.links.tokens import place_tokens, read_tokens
from mpwa_graphdb.formats.links.values import Place
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.porting import Sides, port
from mpwa_graphdb.values.links import Links

# What `--tokens` may name in place of files.
_COUNTS = ("stored", "spaces")
_SHOWN = 20


def read_onto(
    stored: StoredPair,
    path: Path,
    *,
    gold: bool,
    format: str | None = None,
    encoding: str | None = None,
    one_based: bool = False,
    tokens: Sequence[str | Path] = (),
) -> tuple[Links, LinkFile]:
    """The file's links under shared verse ids, and the file as it was read."""
    count = str(tokens[0]) if len(tokens) == 1 and str(tokens[0]) in _COUNTS else None
    paths = [] if count else list(map(Path, tokens))
    tables = token_tables.read_tables(paths, encoding)
    is_bitext = bool(paths and not tables)
    file = read_links(
        path,
        gold=gold,
        format=format,
        encoding=encoding,
        one_based=one_based,
        stored=stored,
        tables=None if is_bitext else tables,
    )
    if is_bitext:
        theirs = place_tokens(read_tokens(paths, encoding), file, list(stored.verses))
        links = _ported(file, theirs, stored)
    else:
        links = _as_counted(_in_groups(file, stored), stored, count, skip_unknown=gold)
    return links.renamed(stored.pair.outlines[0].to_shared), file


def _in_groups(file: LinkFile, stored: StoredPair) -> LinkFile:
    """With a line for each of the first edition's verses as one, where the second has a span."""
    places = stored.places[0]

    def place_of(id: str) -> Place:
        is_in_span = (
            id in places and len(stored.pair.members(1, stored.verses[places[id].verse])) == 1
        )
        return places[id] if is_in_span else Place(id, 0)

    links = file.links
    if file.numbered or not stored.pair.groups or not links.verses:
        return file
    ids, starts = zip(*map(place_of, links.verses), strict=True)
    row_of = {id: row for row, id in enumerate(dict.fromkeys(ids))}
    rows = np.array([row_of[id] for id in ids])[links.rows]
    first = links.first + np.array(starts)[links.rows]
    joined = Links.from_arrays(list(row_of), rows, first, links.second, links.kind, links.weight)
    return replace(file, links=joined)


def _as_counted(file: LinkFile, stored: StoredPair, count: str | None, skip_unknown: bool) -> Links:
    sizes = {id: stored.pair.sizes(verse) for id, verse in stored.verses.items()}
    links = place(file, sizes, skip_unknown=skip_unknown)
    if count == "stored" or file.names_words:
        return links
    segments = stored.read_both(links.verses)
    count = count or what_is_counted(links, segments, has_ids=not file.numbered)
    if count == "stored":
        return links
    theirs = {verse: spaced(both) for verse, both in segments.items()}
    if count == "spaces":
        log.info("%s counts the words between spaces.", file.source)
        return _moved(file, links, theirs, stored)
    ours = {verse: (first.tokens, second.tokens) for verse, (first, second) in segments.items()}
    if port(links, theirs, ours)[0] == links:
        return links
    raise InputError(
        file.source,
        "its links may count the stored tokens, among them punctuation, or the words between "
        "spaces. Say which, by importing it with --tokens stored or --tokens spaces.",
    )


def _ported(file: LinkFile, theirs: Mapping[str, Sides], stored: StoredPair) -> Links:
    sizes = {verse: (len(first), len(second)) for verse, (first, second) in theirs.items()}
    return _moved(file, place(file, sizes, skip_unknown=True), theirs, stored)


def _moved(file: LinkFile, links: Links, theirs: Mapping[str, Sides], stored: StoredPair) -> Links:
    """`links`, which index `theirs`, on the stored tokens. What cannot be mapped is reported."""
    segments = stored.read_both(links.verses)
    ours = {verse: (first.tokens, second.tokens) for verse, (first, second) in segments.items()}
    mapped, unmapped = port(links, theirs, ours)
    if not mapped.verses:
        raise InputError(file.source, f"none of its links could be mapped onto {stored.pair}.")
    log.info(
        "Mapped %d of %d links onto the stored tokens.", len(links) - len(unmapped), len(links)
    )
    for link in unmapped[:_SHOWN]:
        log.warning("Could not map %s", link)
    if len(unmapped) > _SHOWN:
        log.warning("Could not map %d more.", len(unmapped) - _SHOWN)
    return mapped
