"""Reads and checks all the texts of a load before anything is stored."""

import hashlib
import pickle
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from sys import intern
from typing import IO, Any

from mpwa_graphdb.errors import InputError, MpwaError, unknown
from mpwa_graphdb.formats.decoding import read_text
from mpwa_graphdb.formats.texts import read_texts
from mpwa_graphdb.formats.texts.sentences import Sentences, read_sentences
from mpwa_graphdb.garbage import rarely_collected
from mpwa_graphdb.progress import log, waiting
from mpwa_graphdb.text.numbering import VERSIFICATIONS, check_vrs
from mpwa_graphdb.text.references import kind_of
from mpwa_graphdb.values.editions import Edition, Outline
from mpwa_graphdb.values.texts import AnnotatedVerse, Segment, Text
from mpwa_graphdb.workflows.shared.catalogue import in_books
from mpwa_graphdb.workflows.texts.annotate import with_composed_lemmas

Paths = str | Path | Sequence[str | Path]

_BYTES_A_SECOND = 3e6


@dataclass
class Stage:
    """Editions by name, whose text waits in a temporary file so that memory stays flat."""

    spool: IO[bytes]
    folder: str | None = None
    editions: dict[str, Edition] = field(default_factory=dict)
    outlines: dict[str, Outline] = field(default_factory=dict)
    _segments_at: dict[str, int] = field(default_factory=dict)
    _annotations_at: dict[str, int] = field(default_factory=dict)

    def add(self, text: Text, segments: Sequence[Segment], versification: str | None) -> None:
        outline = _outline(segments, *_numbering(text, versification), versification is not None)
        edition = replace(_edition(text, segments, outline), folder=self.folder)
        twin = self.editions.get(edition.name, edition)
        if twin.fingerprint != edition.fingerprint:
            cause = f"the edition name {edition.name} is also that of {twin.source}"
            raise InputError(text.source, f"{cause}. Load it apart, with --edition NAME.")
        annotations = (each for each in text.annotations if each.verse in outline.size)
        self._keep(twin, outline, segments, with_composed_lemmas(annotations))

    def revise(
        self, name: str, segments: Sequence[Segment], annotations: Sequence[AnnotatedVerse]
    ) -> None:
        """Give a staged edition other segments and annotations."""
        edition, said = self.editions[name], self.outlines[name]
        outline = _outline(segments, said.versification, said.vrs, said.forced)
        edition = replace(
            edition,
            verses=len(segments),
            tokens=sum(outline.sizes),
            fingerprint=_fingerprint(edition.language, segments, outline),
        )
        self._keep(edition, outline, segments, annotations)

    def segments(self, name: str) -> list[Segment]:
        # Interned, a form is kept once however often it comes, which halves a text's memory.
        return [
            Segment(verse, text, tuple(map(intern, tokens.split(" "))), *rest)
            for verse, text, tokens, *rest in self._read(self._segments_at[name])
        ]

    def annotations(self, name: str) -> list[AnnotatedVerse]:
        """The verses that came with annotations, under the edition's own ids."""
        return self._read(self._annotations_at[name])

    def _keep(
        self,
        edition: Edition,
        outline: Outline,
        segments: Sequence[Segment],
        annotations: Sequence[AnnotatedVerse],
    ) -> None:
        name = edition.name
        self.editions[name] = replace(edition, annotated=bool(annotations))
        self.outlines[name] = outline
        # Joined, tokens are many times quicker to save and to read back.
        joined = [(s.verse, s.text, " ".join(s.tokens), *s[3:]) for s in segments]
        self._segments_at[name] = self._write(joined, repeats=False)
        self._annotations_at[name] = self._write(list(annotations), repeats=True)

    def _write(self, rows: list[Any], repeats: bool) -> int:
        offset = self.spool.seek(0, 2)
        pickler = pickle.Pickler(self.spool)
        # Noting each object, so as to save it once, costs much memory unless objects repeat.
        pickler.fast = not repeats
        pickler.dump(rows)
        return offset

    def _read(self, offset: int) -> list[Any]:
        self.spool.seek(offset)
        return list(pickle.load(self.spool))


@contextmanager
def staged(
    texts: Iterable[Text],
    books: str | None = None,
    versification: str | None = None,
    paths: Sequence[Path] = (),
) -> Iterator[Stage]:
    """Stage what `texts` have of `books`. `versification` is a tradition's name or a .vrs file.

    `paths` are what the texts are read from, and the first tells every edition's `folder`.
    """
    wanted = in_books(books)
    with tempfile.TemporaryFile() as spool:
        stage = Stage(spool, _folder(paths[0]) if paths else None)
        with rarely_collected(), waiting("Reading", sum(map(_bytes, paths)) / _BYTES_A_SECOND):
            for text in texts:
                if segments := [segment for segment in text.segments if wanted(segment.verse)]:
                    stage.add(text, segments, versification)
                else:
                    log.info("Skipped %s, which has none of the books %s.", text.name, books)
        if not stage.editions:
            raise MpwaError("There is nothing to load.")
        yield stage


def read_given(
    given: Paths | Sentences, tokenised: bool | None, words: str | None, **for_files: Any
) -> Iterator[Text]:
    """The texts in files, or in lists of sentences. The options are those of `read_texts`."""
    if isinstance(given, Mapping):
        return read_sentences(given, tokenised, words)
    return read_texts(as_paths(given), tokenised=tokenised, words=words, **for_files)


def as_paths(paths: Paths) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | Path) else list(map(Path, paths))


def _folder(path: Path) -> str:
    """A digest, so that a store that is passed on tells nothing of its owner's disk."""
    folder = path.resolve() if path.is_dir() or path.suffix == ".zip" else path.parent.resolve()
    return hashlib.sha256(bytes(folder)).hexdigest()[:12]


def _bytes(path: Path) -> int:
    return sum(file.stat().st_size for file in (path, *path.glob("*")) if file.is_file())


def _numbering(text: Text, versification: str | None) -> tuple[str | None, str | None]:
    """The tradition and the .vrs text that hold for an edition: the user's, else its own."""
    tradition, vrs = text.versification, text.vrs
    if versification in VERSIFICATIONS:
        tradition = versification
    elif versification and (versification.endswith(".vrs") or Path(versification).is_file()):
        vrs = read_text(Path(versification))
        check_vrs(vrs, versification)
    elif versification:
        raise unknown("versification", versification, VERSIFICATIONS)
    return tradition, vrs


def _outline(
    segments: Sequence[Segment], tradition: str | None, vrs: str | None, forced: bool
) -> Outline:
    verses = tuple(intern(segment.verse) for segment in segments)
    sizes = tuple(len(segment.tokens) for segment in segments)
    lengths = tuple(len(segment.plain if segment.bounds else segment.text) for segment in segments)
    spans = tuple(sorted((s.verse, s.through) for s in segments if s.through))
    return Outline(verses, verses, sizes, lengths, tradition, vrs, forced, spans)


def _fingerprint(language: str, segments: Sequence[Segment], outline: Outline) -> str:
    digest = hashlib.sha256(language.encode())
    if outline.forced or outline.vrs:
        digest.update(f"\0{outline.versification}\0{outline.vrs}".encode())
    for verse, written, tokens, through, markup, _ in segments:
        digest.update(f"\0{verse}\0{through}\0{written}\0{' '.join(tokens)}{markup or ''}".encode())
    return digest.hexdigest()


def _edition(text: Text, segments: Sequence[Segment], outline: Outline) -> Edition:
    return Edition(
        name=text.name,
        language=text.language,
        verses=len(segments),
        tokens=sum(outline.sizes),
        fingerprint=_fingerprint(text.language, segments, outline),
        source=Path(text.source).name,
        title=text.title,
        licence=text.licence,
        lines=text.lines,
        translated_by=text.translated_by,
        tokenisation=text.tokenisation,
        references=kind_of(outline.verses),
    )
