"""Finds the texts that a user means, in a store, in files or in memory, and the output's form."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.formats.spans.sentence import SpanSentence
from mpwa_graphdb.formats.texts import check_parallel, read_texts, tmx, usfm
from mpwa_graphdb.formats.texts.formats import MARKED_FORMATS, reader_of
from mpwa_graphdb.formats.texts.sentences import Sentences, read_sentences
from mpwa_graphdb.formats.texts.source import DecodedFile
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.text.inline import plain_text
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.links import Links
from mpwa_graphdb.values.texts import Text
from mpwa_graphdb.workflows.explore.spans.forms import (
    Books,
    Document,
    Form,
    Fragments,
    TranslationMemory,
)
from mpwa_graphdb.workflows.explore.spans.portions import LinkReader
from mpwa_graphdb.workflows.predict.build import staged_catalogue
from mpwa_graphdb.workflows.predict.predict_texts import predicted
from mpwa_graphdb.workflows.predict.recipe import Recipe
from mpwa_graphdb.workflows.shared.aligners import make_aligner
from mpwa_graphdb.workflows.shared.catalogue import Catalogue
from mpwa_graphdb.workflows.shared.results import PairRuns
from mpwa_graphdb.workflows.texts.staging import staged

_USFM_SUFFIXES = (".usfm", ".sfm")


@dataclass(frozen=True)
class Editions:
    """Only a translation memory has several targets."""

    catalogue: Catalogue
    targets: Sequence[Edition]
    sources: Sequence[Edition]
    links: LinkReader


@dataclass(frozen=True)
class Unstored:
    """Texts with the targets first, and the form that their own markup would be written in."""

    texts: Sequence[Text]
    form: Form | None = None
    targets: int = 1

    @contextmanager
    def editions(self, anyway: bool, **encoder: Any) -> Iterator[Editions]:
        recipe, aligner = Recipe.of(None, None, encoder), make_aligner(None, anyway=anyway)
        if empty := next((text for text in self.texts if not text.segments), None):
            raise MpwaError(f"{empty.name} has no words.")
        with staged(_named_apart(self.texts)) as stage:
            catalogue = staged_catalogue(stage).in_memory()
            found, links = catalogue.editions, partial(predicted, recipe, aligner, catalogue)
            yield Editions(catalogue, found[: self.targets], found[self.targets :], links)


def in_store(store: Store, target: str, sources: Sequence[str], run: str | None) -> Editions:
    def links(pair: Pair, verses: Sequence[str]) -> Links:
        found = PairRuns.of(store, pair).links(store, run, verses)
        if not found.verses:
            raise MpwaError(f"{pair} has no links here. Run mpwa-db predict --pair {pair}.")
        return found

    catalogue = Catalogue.of(store)
    pairs = [catalogue.pair(f"{source}:{target}") for source in sources]
    return Editions(catalogue, pairs[0].editions[1:], [pair.editions[0] for pair in pairs], links)


def in_memory(target: Sentences, sources: Sentences, tokenised: bool | None) -> Unstored:
    if len(target) != 1 or not sources or target.keys() & sources.keys():
        raise MpwaError("Give one target, and one or more sources with other names.")
    texts = list(read_sentences({**target, **sources}, tokenised))
    ours, theirs = (
        [each if isinstance(each, str) else "" for each in next(iter(side.values()))]
        for side in (target, sources)
    )
    return Unstored(texts, _fragments(ours, theirs))


def labelled_files(
    paths: Sequence[Path], labelled: Sequence[Sequence[SpanSentence]], **reading: Any
) -> Unstored:
    """`paths` are the target and its sources. Without sources, the spans' files have their text."""
    texts = _one_each(paths, **reading)
    for sentences in labelled if len(paths) == 1 else ():
        file, lines = sentences[0].file, texts[0].lines or len(texts[0].segments)
        if len(sentences) != lines:
            raise InputError(
                file, f"it has {len(sentences):,} sentences, and {paths[0]} {lines:,}."
            )
        if bare := next((each for each in sentences if each.text is None), None):
            raise InputError(file, 'it has no "text". Name the text with --sources.', bare.line)
        [text] = read_sentences({"qtz": [str(each.text) for each in sentences]})
        texts.append(replace(text, name=Path(file).stem, source=file))
    return Unstored(texts)


def marked_files(path: Path, of_sources: Sequence[Path], **reading: Any) -> Unstored:
    """If the target is a translation memory, the sources are languages in it."""
    paths, encoding = [path, *of_sources], reading["encoding"]
    target = _decoded(path, encoding)
    if target and tmx.recognises(target):
        return _memory(path, list(map(str, of_sources)), **reading)
    sources = [_decoded(each, encoding) for each in of_sources]
    if not sources:
        raise MpwaError("Name the marked-up text with --sources, or labelled spans with --spans.")
    if not reading["format"] and target and sources[0] and all(map(_is_lines, [target, *sources])):
        texts = _one_each(paths, **reading | {"format": "plain", "tokenised": False})
        return Unstored(texts, _fragments(target.given_lines, sources[0].given_lines))
    is_usfm = usfm.recognises(target) if target else bool(usfm_files(path))
    return Unstored(_one_each(paths, **reading), form_of(path, encoding) if is_usfm else None)


def form_of(path: Path, encoding: str | None) -> Form:
    """That of the file or the folder that markup is to be put into."""
    file = _decoded(path, encoding)
    if file and tmx.recognises(file):
        return TranslationMemory(Document.read(path, encoding))
    files = [path] if file and usfm.recognises(file) else usfm_files(path)
    if not files:
        raise InputError(path, "markup goes only into TMX, USFM, or a folder of USFM files.")
    return Books([Document.read(each, encoding) for each in files])


def usfm_files(folder: Path) -> list[Path]:
    found = (path for path in folder.glob("[!.]*") if path.suffix.lower() in _USFM_SUFFIXES)
    return sorted(found)


def _memory(path: Path, names: Sequence[str], **reading: Any) -> Unstored:
    """Unless they are named, the source is the language with most codes. The rest are targets."""
    reading["tokenised"] = False
    texts = list(read_texts([path], needs_language=False, **reading))
    with staged(texts) as stage:
        chosen = {staged_catalogue(stage).edition(name).name for name in names}
    most_marked = max(texts, key=lambda text: sum(len(each.markup) for each in text.segments))
    sources = [text for text in texts if text.name in chosen] or [most_marked]
    targets = [text for text in texts if text not in sources]
    if not targets:
        raise InputError(path, "it has no language beside the source's.")
    return Unstored([*targets, *sources], form_of(path, reading["encoding"]), len(targets))


def _one_each(paths: Sequence[Path], **reading: Any) -> list[Text]:
    """Read together, two single books would be taken for parts of one Bible."""
    texts, lengths = [], list[tuple[str, int, int]]()
    for path in paths:
        text, *others = read_texts([path], needs_language=False, **reading)
        if others:
            raise InputError(path, "it holds several texts. Load it, and name its editions.")
        check_parallel(text.lines, text.segments[-1].verse, str(path), lengths)
        texts.append(text)
    return texts


def _named_apart(texts: Sequence[Text]) -> list[Text]:
    """As en/index.html and de/index.html need."""
    if len({text.name for text in texts}) == len(texts):
        return list(texts)
    return [replace(text, name=f"{text.name}-{k}") for k, text in enumerate(texts, 1)]


def _decoded(path: Path, encoding: str | None) -> DecodedFile | None:
    if path.is_dir() or path.suffix.lower() in (".zip", ".xlsx"):
        return None
    text = Document.read(path, encoding).text.replace("\r\n", "\n")
    return DecodedFile(str(path), path.name, text)


def _is_lines(file: DecodedFile | None) -> bool:
    return file is not None and not any(reader_of(each).recognises(file) for each in MARKED_FORMATS)


def _fragments(target: Sequence[str], source: Sequence[str]) -> Fragments:
    return Fragments([line.rstrip("\n") for line in target], list(map(_bare_tags, source)))


def _bare_tags(line: str) -> str:
    """The tags of a line that has no words, without its spaces, which are not the translation's."""
    plain = plain_text(line)
    tags = [
        (each.start - len(each.opening) * bool(each.closing), each.opening) for each in plain.markup
    ]
    tags += [(each.end, each.closing) for each in plain.markup]
    return "" if plain.text.strip() else "".join(tag for _, tag in sorted(tags))
