"""Writes links and texts in the formats of other tools."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.formats.links import WRITERS, Export, write_links
from mpwa_graphdb.formats.texts.pbc import write_pbc
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Text
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, in_books
from mpwa_graphdb.workflows.shared.results import PairRuns

# These have a line a verse and no ids, so leaving a verse out would shift the rest.
_LINE_PARALLEL = ("pharaoh-plain", "naacl", "fast_align")


@retry_if_swept
def export(
    store: Store,
    pair: str,
    *,
    run: str = "latest",
    format: str = "pharaoh",
    min_score: float | None = None,
    scores: bool = False,
    books: str | None = None,
    verses: str | Path | Sequence[str] | None = None,
) -> Iterator[str]:
    """The lines of a run's links, under the first edition's verse ids and with its token first."""
    if format not in WRITERS:
        raise unknown("format", format, [*WRITERS, "pbc"])
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair)
    chosen = choose_verses(target, books, verses)
    links, name, method = Links.from_dict({}), "", ""
    if format != "fast_align":
        result = PairRuns.of(store, target).result(run)
        links, name, method = result.read(store, target, chosen), result.name, result.run.method
        if result.run.stale:
            log.warning("Run %s is stale: its inputs have changed since it was made.", name)
    if min_score is not None:
        links = links.where(links.weight >= min_score)
    if format in _LINE_PARALLEL:
        links = links.select(chosen)
    first, second = (
        catalogue.segments(edition, [outline.to_own[verse] for verse in links.verses])
        for edition, outline in zip(target.editions, target.outlines, strict=True)
    )
    own = links.renamed(target.outlines[0].to_own)
    segments = list(zip(first, second, strict=True))
    return write_links(format, Export(own, target.names, segments, name, method, scores))


@retry_if_swept
def export_text(store: Store, edition: str, *, books: str | None = None) -> Iterator[str]:
    """The lines of an edition's tokens in the Parallel Bible Corpus format."""
    catalogue = Catalogue.of(store)
    found = catalogue.edition(edition)
    verses = list(filter(in_books(books), catalogue.outline(found).verses))
    segments = tuple(catalogue.segments(found, verses))
    return write_pbc(
        Text(found.name, found.language, segments, title=found.title, licence=found.licence)
    )
