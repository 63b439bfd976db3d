"""Writes links and texts in the formats of other tools."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from mpwa_graphdb.errors import InputError, MpwaError, unknown
from mpwa_graphdb.files import make_folder
from mpwa_graphdb.formats.decoding import read_bytes
from mpwa_graphdb.formats.links import WRITERS, Export, clear, token_tables, write_links
from mpwa_graphdb.formats.links.usfm_words import find_words
from mpwa_graphdb.formats.links.usfm_writer import plain_usfm, split_books
from mpwa_graphdb.formats.links.values import source_side
from mpwa_graphdb.formats.texts.pbc import write_pbc
from mpwa_graphdb.outputs import Occupied, as_bytes, write_outputs
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.isolation import retry_if_swept
from mpwa_graphdb.values.editions import Pair
from mpwa_graphdb.values.groups import by_cells, by_segments, starts_of
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Annotation, Segment, Text
from mpwa_graphdb.workflows.shared.catalogue import Catalogue, choose_verses, in_books
from mpwa_graphdb.workflows.shared.results import PairRuns, joined

# These have a line a verse and no ids, so leaving a verse out would shift the rest.
_LINE_PARALLEL = ("pharaoh-plain", "naacl", "fast_align")
# These name the verse of each token, so they need no positions that count through a group.
_BY_SEGMENTS = ("csv", "burrito", "clear")
# These are for a Bible and its source, whichever of the two the pair names first.
_FOR_TRANSLATORS = ("usfm", "clear")


@retry_if_swept
def export(
    store: Store,
    pair: str,
    *,
    run: str = "best",
    format: str = "pharaoh",
    min_score: float | None = None,
    scores: bool = False,
    books: str | None = None,
    verses: str | Path | Sequence[str] | None = None,
    into: str | Path | None = None,
    tokens: Sequence[str | Path] = (),
    output: str | Path | None = None,
) -> Iterator[str]:
    """The lines of a run's links, under the first edition's verse ids and with its token first.

    Args:
        store: What `connect` returns.
        pair: Two language codes, `fin-heb`, or two edition names, `NAME:NAME`.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.
        format: One of the formats in docs/link-formats.md.
        min_score: Leave out links that score less.
        scores: Write scores also where the format makes them optional.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.
        verses: Only these verses: the first edition's ids, or a file with them in its first column.
        into: A USFM file to put the links into.
        tokens: The two token tables for `clear` to follow.
        output: Write files, and yield their names. `clear` puts its tables beside this one, and
            `usfm` writes a file for each book if it is a folder.

    >>> next(mpwa.export(store, "fin-heb", run="gold")).split()[:3]
    ['5', '0-2', '0-3']
    """
    if format not in WRITERS:
        raise unknown("format", format, [*WRITERS, "pbc"])
    if (into and format != "usfm") or (tokens and format != "clear"):
        raise MpwaError("--into goes with --format usfm, and --tokens with --format clear.")
    tables = token_tables.read_tables(list(map(Path, tokens)))
    if tokens and not tables:
        raise InputError(tokens[0], "this is no token table, which has the columns id and text")
    catalogue = Catalogue.of(store)
    target = catalogue.pair(pair)
    chosen = choose_verses(target, books, verses, with_spans=True)
    if format in _FOR_TRANSLATORS:
        target = target.reversed() if source_side(target) else target
        if target.editions[0].references != "verse":
            raise MpwaError(f"The format {format} needs Bible verses, and {target} has other ids.")
    usfm = (str(into), _read_as_written(Path(into))) if into else None
    if usfm:
        in_file = find_words(usfm[1], usfm[0]).keys()
        if not (chosen := [v for v in chosen if not in_file.isdisjoint(starts_of(target, 1, v))]):
            raise InputError(usfm[0], f"it has none of the chosen verses of {target}")
    found = _read(store, catalogue, target, chosen, run, format)
    if min_score is not None:
        found = replace(found, links=found.links.where(found.links.weight >= min_score))
    if format == "usfm":
        found = replace(found, usfm=usfm or ("USFM", _whole_books(catalogue, target, found)))
    found = replace(found, scores=scores, tables=tables)
    lines = write_links(format, found)
    inputs = [Path(each) for each in (verses, into, *tokens) if isinstance(each, str | Path)]
    return _write(lines, found, format, Path(output), inputs) if output else lines


def _read(
    store: Store, catalogue: Catalogue, pair: Pair, verses: Sequence[str], run: str, format: str
) -> Export:
    runs = PairRuns.of(store, pair)
    parts = [] if format == "fast_align" else runs.parts(store, run, verses)
    runs.report(parts)
    links = joined(parts, verses)
    if (
        not links.verses
        and format != "fast_align"
        and (run == "best" or format in _FOR_TRANSLATORS)
    ):
        gold = ", or export its gold with --run gold" if runs.latest("gold") else ""
        raise MpwaError(
            f"{pair} has no {run} links in these verses. Run mpwa-db predict --pair {pair}{gold}."
        )
    if format in _LINE_PARALLEL:
        links = links.select(verses)
    links, segments = _rows(catalogue, pair, links, format)
    source, annotations = pair.editions[0], {}
    if format in _FOR_TRANSLATORS and source.annotated:
        annotations = _annotations(catalogue, pair, links.verses, format)
    elif format in _FOR_TRANSLATORS:
        log.info("%s has no annotations, so no lemmas or morphology are written.", source.name)
    return Export(
        links,
        pair.names,
        segments,
        " ".join(result.name for result, _ in parts),
        " ".join(result.run.method for result, _ in parts),
        origins={
            own: (result.name, result.run.method)
            for result, part in parts
            for verse in part.verses
            for own in starts_of(pair, 0, verse)
        },
        annotations=annotations,
        references=source.references,
    )


def _rows(
    catalogue: Catalogue, pair: Pair, links: Links, format: str
) -> tuple[Links, list[tuple[Segment, Segment]]]:
    """The links as this format divides them, under the first edition's ids, and their texts."""
    first, second = pair.editions
    xs: Iterable[Segment]
    ys: Iterable[Segment]
    if format in _BY_SEGMENTS:
        cells, links = by_cells(pair, links)
        xs = catalogue.segments(first, [cell.first for cell in cells])
        ys = catalogue.segments(second, [cell.second for cell in cells])
    elif format == "usfm":  # Its links lie in the translation's own verses.
        links = by_segments(pair.reversed(), links.swapped()).swapped()
        xs = catalogue.texts(first, list(map(pair.containing, links.verses)), pair)
        ys = catalogue.texts(second, links.verses)
    else:
        xs, ys = (catalogue.texts(edition, links.verses, pair) for edition in pair.editions)
    segments = list(zip(xs, ys, strict=True))
    return replace(links, verses=tuple(x.verse for x, _ in segments)), segments


def _annotations(
    catalogue: Catalogue, pair: Pair, own: Sequence[str], format: str
) -> dict[str, Sequence[Annotation]]:
    """Those of the first edition's texts in `_rows`, by its own ids."""
    within = None if format in _BY_SEGMENTS else pair
    to_shared = (pair.outlines if within else pair.own)[0].to_shared
    found = catalogue.annotations(pair.editions[0], [to_shared[verse] for verse in own], within)
    return dict(zip(own, found, strict=True))


def _read_as_written(path: Path) -> str:
    """The file's text with its own line ends and accents, which other readers would normalise."""
    data = read_bytes(path)
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(path, "this is not UTF-8, which translationCore needs", line) from error


def _whole_books(catalogue: Catalogue, pair: Pair, found: Export) -> str:
    """The translation's books that have links, with the verses that have none."""
    books = {segment.verse[:2] for _, segment in found.segments}
    verses = [v for v in pair.own[1].verses if v[:2] in books]
    return plain_usfm(pair.names[1], catalogue.segments(pair.editions[1], verses))


def _write(
    lines: Iterator[str], found: Export, format: str, output: Path, inputs: Sequence[Path]
) -> Iterator[str]:
    files, kind = {output: lines}, "a file of links"
    if format == "usfm":
        files = _books(lines, output)
        # A copy of the user's own book has notes and paragraphs that a plain export would strip.
        kind = "a copy of a book" if Path(found.usfm[0]) in inputs else "a plain book"
    elif format == "clear":
        output = output / "alignment.json" if output.is_dir() else output
        files = {output: lines}
        if not found.tables and output.parent != Path("/dev"):
            tables = clear.source_table(found), clear.target_table(found)
            files |= dict(zip(token_tables.beside(output), tables, strict=True))
    try:
        write_outputs({path: as_bytes(content) for path, content in files.items()}, kind, inputs)
    except Occupied as refusal:
        if format != "usfm":
            raise
        advice = "To put links into a book of your own, use --into BOOK -o COPY."
        raise Occupied(f"{refusal} {advice}") from None
    return iter(map(str, files))


def _books(lines: Iterator[str], output: Path) -> dict[Path, Iterator[str]]:
    """A file for each book if `output` is meant as a folder, and else one file."""
    books = split_books(lines)
    if output.is_dir() or (len(books) > 1 and not output.suffix and not output.exists()):
        return {make_folder(output) / name: iter(book) for name, book in books}
    if len(books) > 1:
        log.warning("translationCore opens one book a file: give a folder, or --books.")
    return {output: (line for _, book in books for line in book)}


@retry_if_swept
def export_text(store: Store, edition: str, *, books: str | None = None) -> Iterator[str]:
    """The lines of an edition's tokens in the Parallel Bible Corpus format.

    Args:
        store: What `connect` returns.
        edition: An edition's name, or a language code.
        books: Only these books, as in `MAT-REV` or `GEN,PSA`.

    >>> next(line for line in mpwa.export_text(store, "fin") if line[0] != "#")
    '1\\tPoika lukee kirjaa puutarhassa .'
    """
    catalogue = Catalogue.of(store)
    found = catalogue.edition(edition)
    outline = catalogue.outline(found)
    segments = tuple(catalogue.segments(found, list(filter(in_books(books), outline.verses))))
    text = Text(
        found.name,
        found.language,
        segments,
        title=found.title,
        licence=found.licence,
        lines=found.lines,
        versification=outline.versification,
    )
    return write_pbc(text)
