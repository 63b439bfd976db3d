"""Moves links that index other tokens onto the stored ones."""

from collections.abc import Sequence
from pathlib import Path

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.links import LinkFile, place
from mpwa_graphdb.formats.links.tokens import place_tokens, read_tokens
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.porting import port
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.workflows.catalogue import Catalogue

_SHOWN = 20


def ported(
    file: LinkFile, tokens: Sequence[Path], encoding: str | None, catalogue: Catalogue, pair: Pair
) -> Links:
    """The file's links under shared verse ids. What cannot be mapped is reported."""
    outline = pair.outlines[0]
    own = [outline.to_own[verse] for verse in pair.verses]
    theirs = place_tokens(read_tokens(tokens, encoding), file, own)
    sizes = {verse: (len(first), len(second)) for verse, (first, second) in theirs.items()}
    links = place(file, sizes, skip_unknown=True)
    shared = [outline.to_shared[verse] for verse in links.verses]
    first, second = (catalogue.tokens(edition, shared) for edition in pair.editions)
    ours = dict(zip(links.verses, zip(first, second, strict=True), strict=True))
    mapped, unmapped = port(links, theirs, ours)
    if not mapped.verses:
        raise InputError(file.source, f"none of its links could be mapped onto {pair}.")
    log.info(
        "Mapped %d of %d links onto the stored tokens.", len(links) - len(unmapped), len(links)
    )
    for link in unmapped[:_SHOWN]:
        log.warning("Could not map %s", link)
    if len(unmapped) > _SHOWN:
        log.warning("Could not map %d more.", len(unmapped) - _SHOWN)
    return mapped.renamed(outline.to_shared)
