"""Reading editions from files, folders and archives in any of the text formats.

Every file is read and checked first, which is quick. Tokenising, which is slow, comes after.
"""

import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts.annotations import annotate_segments
from mpwa_graphdb.formats.texts.bundles import Bundle, find_bundles
from mpwa_graphdb.formats.texts.faults import refuse
from mpwa_graphdb.formats.texts.formats import FORMATS, reader_of
from mpwa_graphdb.formats.texts.naming import Namer, languages_of
from mpwa_graphdb.formats.texts.reading import BundleReader, no_text
from mpwa_graphdb.formats.texts.segments import make_segments
from mpwa_graphdb.formats.texts.shelf import Reading, Shelf, Shelved, books_of, join_books
from mpwa_graphdb.formats.texts.source import RawEdition
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import parse_books
from mpwa_graphdb.text.tokenising import looks_tokenised
from mpwa_graphdb.values.texts import Text

__all__ = ["FORMATS", "check_parallel", "read_texts"]

# Faults in paths and names are not kept waiting while more files than this are read.
_QUICK_TO_READ = 20

# An edition with its name, language and file.
_Named = tuple[Shelved, str, str, str]


def read_texts(
    paths: Sequence[Path],
    *,
    format: str | None = None,
    columns: str | None = None,
    edition: str | None = None,
    language: str | None = None,
    encoding: str | None = None,
    tokenised: bool | None = None,
    words: str | None = None,
    books: str | None = None,
    on_fault: Callable[[InputError], None] | None = None,
    needs_language: bool = True,
) -> Iterator[Text]:
    """Yield the editions in `paths`, with one in memory at a time.

    Each option overrides what would be detected. `edition` and `language` take a comma-separated
    value for each edition, and one language may stand for every file. With `books`, such as
    `MAT-REV`, other books are left out, and so is an edition that has none of them. Unless the
    caller `needs_language`, an edition that names none gets a code that is kept for private use.

    One error lists the faults before the first edition is yielded, or after the last for those
    that only tokenising shows. `on_fault` takes each instead, and its edition is skipped.
    """
    wanted = None if books is None else frozenset(parse_books(books))
    namer = Namer(edition, language, needs_language)
    chosen = None if format is None else reader_of(format)
    reader = BundleReader(chosen, encoding, wanted, columns, namer.codes)
    faults: list[InputError] = []
    report = on_fault or faults.append
    with tempfile.TemporaryFile() as spool:
        bundles = find_bundles(paths)
        shelf = Shelf(spool if len(bundles) > 1 else None)
        with rarely_collected():
            first = {
                at: _read(bundle, reader, shelf)
                for at, bundle in enumerate(bundles)
                if isinstance(bundle, InputError)
                or (needs_language and not (language or reader.has_language(bundle)))
            }
            if not on_fault and len(bundles) - len(first) > _QUICK_TO_READ:
                refuse(_plain_faults(first.values()))
            readings = [first.get(at) or _read(b, reader, shelf) for at, b in enumerate(bundles)]
        named = list(_name(readings, namer, report))
        refuse(faults)
        for shelved, name, code, file in named:
            if shelved.last is None:
                log.info("Skipped %s, which has none of the books %s.", name, books)
                continue
            try:
                with rarely_collected():
                    text = _text(shelf.take(shelved), name, code, file, tokenised, words)
            except InputError as fault:
                report(fault)
            else:
                yield text
    refuse(faults)


def _read(bundle: Bundle | InputError, reader: BundleReader, shelf: Shelf) -> Reading | InputError:
    if isinstance(bundle, InputError):
        return bundle
    try:
        drafts = reader.read(bundle)
        books = books_of(drafts)
        reader.settle(bundle, drafts)
    except InputError as fault:
        # Its traceback would keep the whole file in memory.
        return fault.with_traceback(None)
    return shelf.put(bundle, drafts, books)


def _plain_faults(readings: Iterable[Reading | InputError]) -> Iterator[InputError]:
    """The faults that no other file can mend, as a folder's other books can a missing language."""
    for reading in readings:
        if isinstance(reading, InputError):
            yield reading
        elif not reading.book:
            try:
                languages_of(reading.bundle, [each.draft for each in reading.editions])
            except InputError as fault:
                yield fault


def _name(
    readings: list[Reading | InputError], namer: Namer, report: Callable[[InputError], None]
) -> Iterator[_Named]:
    readings = [each for each in readings if isinstance(each, InputError) or each.editions]
    if not namer.has_names(len(readings)):
        readings = join_books(readings)
    lengths: list[tuple[str, int, int]] = []
    for reading in readings:
        if isinstance(reading, InputError):
            namer.skip()
            report(reading)
            continue
        file = str(reading.bundle.path)
        try:
            identities = namer.identify(reading.bundle, [each.draft for each in reading.editions])
            for shelved in reading.editions:
                check_parallel(shelved.draft.lines, shelved.last, file, lengths)
        except InputError as fault:
            report(fault)
            continue
        for shelved, (name, code) in zip(reading.editions, identities, strict=True):
            yield shelved, name, code, file
    namer.finish()


def _text(
    draft: RawEdition,
    name: str,
    language: str,
    file: str,
    tokenised: bool | None,
    words: str | None,
) -> Text:
    told = draft.tokenised if tokenised is None else tokenised
    segments, tokenisation = make_segments(draft.verses, told, words)
    is_in_doubt = tokenised is None and draft.tokenised and draft.may_be_raw
    if is_in_doubt and not looks_tokenised([s.text for s in segments]):
        log.warning("%s is split at spaces only, but looks raw. --raw would tokenise it.", file)
    if not segments:
        raise no_text(file, f"the edition '{name}'")
    return Text(
        name,
        language,
        segments,
        file,
        draft.title,
        draft.licence,
        draft.lines,
        draft.versification,
        draft.vrs,
        annotations=annotate_segments(draft.verses, segments),
        tokenisation=tokenisation,
    )


def check_parallel(
    length: int | None, last: str | None, file: str, lengths: list[tuple[str, int, int]]
) -> None:
    """Refuse line-numbered files of unequal length, unless only blank last lines differ.

    `last` is the id of the file's last verse, and `lengths` gathers those of the files so far.
    """
    if length is None or last is None:
        return
    filled = int(last) if len(last) < 10 else length
    for other, lines, other_filled in lengths:
        if max(filled, other_filled) > min(lines, length):
            cause = (
                f"it has {length:,} lines, but {other} has {lines:,}. Line-parallel files "
                "must be equally long, with a blank line wherever one lacks a sentence. "
                "mpwa-db line-up makes them so."
            )
            raise InputError(file, cause, min(lines, length) + 1)
    lengths.append((file, length, filled))
