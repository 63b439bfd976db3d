"""Reading editions from files, folders and archives in any of the text formats.

A format is a module with `recognises(source)` and `read(source)`, listed in `FORMATS`.
"""

from collections.abc import Iterator, Sequence
from importlib import import_module
from pathlib import Path
from typing import Protocol, cast

from mpwa_graphdb.errors import InputError, unknown
from mpwa_graphdb.formats.texts.files import Bundle, find_bundles
from mpwa_graphdb.formats.texts.markup import root
from mpwa_graphdb.formats.texts.naming import Namer
from mpwa_graphdb.formats.texts.paratext import read_project
from mpwa_graphdb.formats.texts.segments import make_segments
from mpwa_graphdb.formats.texts.source import Draft, Source
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.books import parse_books
from mpwa_graphdb.text.references import is_bible_id
from mpwa_graphdb.text.tokenising import looks_tokenised
from mpwa_graphdb.values.texts import Text

__all__ = ["FORMATS", "read_texts"]

# Each is a module here. They are tried in this order, from the most distinctive to the least.
_XML_FORMATS = ("usx", "osis", "usfx", "zefania", "ces", "tmx")
FORMATS = (*_XML_FORMATS, "usfm", "bitext", "table", "pbc", "ebible", "plain")
_SYNONYMS = {"csv": "table", "tsv": "table", "paratext": "usfm", "text": "plain"}


class _Reader(Protocol):
    def recognises(self, source: Source) -> bool: ...

    def read(self, source: Source) -> list[Draft]: ...


def read_texts(
    paths: Sequence[Path],
    *,
    format: str | None = None,
    edition: str | None = None,
    language: str | None = None,
    encoding: str | None = None,
    tokenised: bool | None = None,
    words: str | None = None,
    books: str | None = None,
) -> Iterator[Text]:
    """Yield the editions in `paths`, reading one file at a time.

    Each option overrides what would be detected. `edition` and `language` take a comma-separated
    value for each edition, and one language may stand for every file. An error can come after
    editions have been yielded. With `books`, such as `MAT-REV`, other books are left out, and so is
    an edition that has none of them.
    """
    reader = None if format is None else _reader(format)
    wanted = None if books is None else {f"{book:02}" for book in parse_books(books)}
    bundles = find_bundles(paths)
    namer = Namer(edition, language, len(bundles))
    lengths: list[tuple[str, int, int]] = []
    for bundle in bundles:
        drafts = _read_bundle(bundle, reader, encoding)
        for draft, identity in zip(drafts, namer.identify(bundle, drafts), strict=True):
            if wanted is not None and not _keep_books(draft, wanted):
                log.info("Skipped %s, which has none of the books %s.", identity[0], books)
                continue
            text = _text(draft, *identity, str(bundle.path), tokenised, words)
            _check_parallel(text, lengths)
            yield text
    namer.finish()


def _reader(format: str) -> _Reader:
    name = _SYNONYMS.get(format.lower(), format.lower())
    if name not in FORMATS:
        raise unknown("format", format, FORMATS)
    return cast(_Reader, import_module(f"{__name__}.{name}"))


def _read_bundle(bundle: Bundle, reader: _Reader | None, encoding: str | None) -> list[Draft]:
    if len(bundle.files) == 1 and not bundle.beside:
        drafts = _read(bundle.files[0].read(encoding), reader)
    else:
        project, encoding = read_project(bundle.beside, encoding)
        for file in bundle.files:
            for book in _read(file.read(encoding), reader):
                project.verses += book.verses
        project.verses.sort(key=lambda verse: verse.id[:2])
        drafts = [project]
    if not any(verse.text.strip() for draft in drafts for verse in draft.verses):
        raise _empty(str(bundle.path), "it")
    return drafts


def _read(source: Source, reader: _Reader | None) -> list[Draft]:
    return (reader or _recognise(source)).read(source)


def _recognise(source: Source) -> _Reader:
    is_xml = source.text.lstrip().startswith("<?xml") or source.name.lower().endswith(".xml")
    for reader in map(_reader, _XML_FORMATS if is_xml else FORMATS):
        if reader.recognises(source):
            return reader
    found = f"its root is <{root(source)}>" if root(source) else "it has no root element"
    cause = f"this XML is truncated, or is none of {', '.join(_XML_FORMATS)}: {found}."
    raise InputError(source.file, cause, 1)


def _keep_books(draft: Draft, books: set[str]) -> bool:
    draft.verses = [v for v in draft.verses if v.id[:2] in books and is_bible_id(v.id)]
    return any(verse.text.strip() for verse in draft.verses)


def _text(
    draft: Draft, name: str, language: str, file: str, tokenised: bool | None, words: str | None
) -> Text:
    segments = make_segments(draft.verses, draft.tokenised if tokenised is None else tokenised)
    if tokenised is None and draft.tokenised and not looks_tokenised([s.text for s in segments]):
        log.warning("%s is split at spaces only, but looks raw. --raw would tokenise it.", file)
    if not segments:
        raise _empty(file, f"the edition '{name}'")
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
    )


def _empty(file: str, what: str) -> InputError:
    return InputError(file, f"{what} has no text: every line or verse is blank.", 1)


def _check_parallel(text: Text, lengths: list[tuple[str, int, int]]) -> None:
    """Refuse line-numbered files of unequal length, unless only blank last lines differ."""
    if text.lines is None:
        return
    last = text.segments[-1].verse
    filled = int(last) if len(last) < 10 else text.lines
    for file, lines, other_filled in lengths:
        if max(filled, other_filled) > min(lines, text.lines):
            cause = (
                f"it has {text.lines:,} lines, but {file} has {lines:,}. Line-parallel files "
                "must be equally long, with a blank line wherever one lacks a sentence."
            )
            raise InputError(text.source, cause, min(lines, text.lines) + 1)
    lengths.append((text.source, text.lines, filled))
