"""Reads and checks all the texts of a load before anything is stored."""

import hashlib
import pickle
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from sys import intern
from typing import IO

from mpwa_graphdb.errors import InputError, MpwaError, unknown
from mpwa_graphdb.formats.decoding import read_text
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log, waiting
from mpwa_graphdb.text.numbering import VERSIFICATIONS, check_vrs
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.values.texts import Segment, Text
from mpwa_graphdb.workflows.shared.catalogue import in_books

Paths = str | Path | Sequence[str | Path]

_BYTES_A_SECOND = 3e6


@dataclass
class Stage:
    """Editions by name, whose segments wait in a temporary file so that memory stays flat."""

    spool: IO[bytes]
    editions: dict[str, Edition] = field(default_factory=dict)
    outlines: dict[str, Outline] = field(default_factory=dict)
    _offsets: dict[str, int] = field(default_factory=dict)

    def add(self, text: Text, segments: Sequence[Segment], versification: str | None) -> None:
        outline = _outline(text, segments, versification)
        edition = _edition(text, segments, outline)
        twin = self.editions.setdefault(edition.name, edition)
        if twin.fingerprint != edition.fingerprint:
            cause = f"the edition name {edition.name} is also that of {twin.source}"
            raise InputError(text.source, f"{cause}. Load it apart, with --edition NAME.")
        self.outlines[edition.name] = outline
        self._offsets[edition.name] = self.spool.seek(0, 2)
        # Joined, tokens are many times quicker to save and to read back.
        joined = [(s.verse, s.text, " ".join(s.tokens), s.through) for s in segments]
        pickle.dump(joined, self.spool)

    def segments(self, name: str) -> list[Segment]:
        self.spool.seek(self._offsets[name])
        return [
            Segment(verse, text, tuple(tokens.split(" ")), through)
            for verse, text, tokens, through in pickle.load(self.spool)
        ]


@contextmanager
def staged(
    texts: Iterable[Text],
    books: str | None = None,
    versification: str | None = None,
    paths: Sequence[Path] = (),
) -> Iterator[Stage]:
    """Stage what `texts` have of `books`. `versification` is a tradition's name or a .vrs file.

    `paths` are what the texts are read from, and only serve to estimate the time.
    """
    wanted = in_books(books)
    with tempfile.TemporaryFile() as spool:
        stage = Stage(spool)
        with rarely_collected(), waiting("Reading", sum(map(_bytes, paths)) / _BYTES_A_SECOND):
            for text in texts:
                if segments := [segment for segment in text.segments if wanted(segment.verse)]:
                    stage.add(text, segments, versification)
                else:
                    log.info("Skipped %s, which has none of the books %s.", text.name, books)
        if not stage.editions:
            raise MpwaError("There is nothing to load.")
        yield stage


def as_paths(paths: Paths) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | Path) else list(map(Path, paths))


def _bytes(path: Path) -> int:
    return sum(file.stat().st_size for file in (path, *path.glob("*")) if file.is_file())


def _outline(text: Text, segments: Sequence[Segment], versification: str | None) -> Outline:
    tradition, vrs = text.versification, text.vrs
    if versification in VERSIFICATIONS:
        tradition = versification
    elif versification and (versification.endswith(".vrs") or Path(versification).is_file()):
        vrs = read_text(Path(versification))
        check_vrs(vrs, versification)
    elif versification:
        raise unknown("versification", versification, VERSIFICATIONS)
    verses = tuple(intern(segment.verse) for segment in segments)
    sizes = tuple(len(segment.tokens) for segment in segments)
    lengths = tuple(len(segment.text) for segment in segments)
    return Outline(verses, verses, sizes, lengths, tradition, vrs, versification is not None)


def _edition(text: Text, segments: Sequence[Segment], outline: Outline) -> Edition:
    digest = hashlib.sha256(text.language.encode())
    if outline.forced or outline.vrs:
        digest.update(f"\0{outline.versification}\0{outline.vrs}".encode())
    for verse, written, tokens, through in segments:
        digest.update(f"\0{verse}\0{through}\0{written}\0{' '.join(tokens)}".encode())
    return Edition(
        name=text.name,
        language=text.language,
        verses=len(segments),
        tokens=sum(outline.sizes),
        fingerprint=digest.hexdigest(),
        source=Path(text.source).name,
        title=text.title,
        licence=text.licence,
        lines=text.lines,
        translated_by=text.translated_by,
    )
