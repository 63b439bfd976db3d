"""Turns documents whose sentences do not correspond into files that are parallel line by line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from mpwa_graphdb.errors import InputError, MpwaError
from mpwa_graphdb.files import make_folder
from mpwa_graphdb.formats.texts.files import disk_file
from mpwa_graphdb.formats.texts.formats import other_structure
from mpwa_graphdb.formats.texts.reading import no_text
from mpwa_graphdb.lining.many import common_groups
from mpwa_graphdb.lining.meanings import Meanings
from mpwa_graphdb.lining.pairs import Document, line_up_pair
from mpwa_graphdb.lining.path import Path as Cells
from mpwa_graphdb.outputs import as_bytes, check_output, write_outputs
from mpwa_graphdb.parallel import batches
from mpwa_graphdb.progress import progress
from mpwa_graphdb.text.inline import plain_text
from mpwa_graphdb.text.languages import language_in_name
from mpwa_graphdb.text.sentences import split_sentences
from mpwa_graphdb.text.tokenising import Tokeniser
from mpwa_graphdb.values.embeddings import Embedding
from mpwa_graphdb.workflows.shared.encoders import ChosenEncoder, choose_encoder

GROUPS = "groups.tsv"
MAX_SENTENCES = 100_000
_SENTENCES_AT_ONCE = 256
_KIND = "a lined-up text"


@dataclass(frozen=True)
class SentenceGroup:
    """For each document, the `numbers` of its sentences, counted from 1, and their text."""

    numbers: tuple[tuple[int, ...], ...]
    texts: tuple[str, ...]


def line_up(
    files: Sequence[str | Path],
    folder: str | Path | None = None,
    *,
    sentences: bool = False,
    encoding: str | None = None,
    encoder: bool | None = None,
    encoder_model: str | None = None,
) -> list[SentenceGroup]:
    """The smallest groups of sentences that correspond in all the documents, in their order.

    Args:
        files: Plain texts. Each of the others is lined up with the first.
        folder: Where to write a file for each, with a line for each group, and `groups.tsv`.
        sentences: Whether each line is a sentence already.
        encoding: The files' encoding, if it is not Unicode.
        encoder: Whether a pretrained encoder helps. By default if it is installed and of use.
        encoder_model: Another encoder's name on the Hugging Face hub, or its folder.

    >>> _ = open("eng.txt", "w").write("It rained. We stayed in, and Anna read a long book.")
    >>> _ = open("deu.txt", "w").write("Es regnete. Wir blieben da. Anna las ein langes Buch.")
    >>> [group.numbers for group in mpwa.line_up(["eng.txt", "deu.txt"])]
    [((1,), (1,)), ((2,), (2, 3))]
    """
    paths = [Path(files)] if isinstance(files, str | Path) else list(map(Path, files))
    if len(paths) < 2:
        raise MpwaError("Give at least two documents to line up.")
    outputs = _outputs(paths, Path(folder)) if folder else []
    documents = [_read(path, sentences, encoding) for path in paths]
    found = _paths(list(map(_tokens, documents)), choose_encoder(encoder, encoder_model))
    groups = [_group(ranges, documents) for ranges in common_groups(found)]
    if folder:
        _write(groups, outputs, paths)
    return groups


def _paths(documents: Sequence[Document], encoder: ChosenEncoder | None) -> list[Cells]:
    """Each further document is lined up with the first, and again if an encoder can read both.

    A poor first path can hide that it does, so one that the user asks for is tried in any case.
    """
    first, *others = documents
    found, of_first = [], None
    with progress("Lining up", len(others)) as advance:
        for other in others:
            cells = line_up_pair(first, other)
            if encoder and (encoder.is_required or _reads(encoder, first, other, cells)):
                of_first = of_first or _meanings(first, encoder)
                encoded = line_up_pair(first, other, (of_first, _meanings(other, encoder)))
                cells = encoded if _reads(encoder, first, other, encoded) else cells
            found.append(cells)
            advance(1)
    return found


def _reads(encoder: ChosenEncoder, first: Document, second: Document, cells: Cells) -> bool:
    """Judged from the sentences that a path joins one to one."""
    steps = pairwise(cells.tolist())
    single = [(first[i], second[j]) for (i, j), end in steps if end == [i + 1, j + 1]]
    return encoder.is_available and encoder.reads(single)


def _meanings(document: Document, encoder: ChosenEncoder) -> Meanings:
    def embedded() -> Iterator[list[Embedding]]:
        for batch in batches(document, _SENTENCES_AT_ONCE):
            yield encoder.embed(batch)
            advance(len(batch))

    with progress("Encoding", len(document)) as advance:
        return Meanings.of(embedded())


def _outputs(paths: Sequence[Path], folder: Path) -> list[Path]:
    """A file for each document, and the table. A refusal should not come after all the work."""
    names = [disk_file(path).name for path in paths]
    if len(set(names)) < len(names):  # As in en/book.txt and de/book.txt.
        names = [f"{p.resolve().parent.name}-{name}" for p, name in zip(paths, names, strict=True)]
    if len({*names, GROUPS}) <= len(names):
        raise MpwaError(f"The documents need different names, and none may be {GROUPS}.")
    outputs = [folder / name for name in (*names, GROUPS)]
    for output in outputs:
        check_output(output, _KIND)
    return outputs


def _read(path: Path, is_split: bool, encoding: str | None) -> list[str]:
    source = disk_file(path).read(encoding)
    if structure := other_structure(source):
        raise InputError(path, f"this looks like {structure}. Save it as plain text.", 1)
    lines = [line.replace("\t", " ").replace("\r", " ") for line in source.given_lines]
    if is_split:
        found = [line.strip() for line in lines if line.strip()]
    else:
        found = split_sentences(lines, language_in_name(source.name.removesuffix(".txt")))
    if not found:
        raise no_text(path, "it")
    if len(found) > MAX_SENTENCES:
        cause = f"it has {len(found):,} sentences, and the limit is {MAX_SENTENCES:,}. Take a part."
        raise InputError(path, cause)
    return found


def _tokens(sentences: Sequence[str]) -> list[tuple[str, ...]]:
    texts = [plain_text(sentence).text for sentence in sentences]
    return [tokens or ("",) for tokens in map(Tokeniser(texts).split, texts)]


def _group(ranges: Sequence[range], documents: Sequence[Sequence[str]]) -> SentenceGroup:
    texts = (
        " ".join(each[own.start : own.stop]) for own, each in zip(ranges, documents, strict=True)
    )
    return SentenceGroup(tuple(tuple(at + 1 for at in own) for own in ranges), tuple(texts))


def _write(
    groups: Sequence[SentenceGroup], outputs: Sequence[Path], inputs: Sequence[Path]
) -> None:
    table = ["\t".join(" ".join(map(str, own)) for own in group.numbers) for group in groups]
    columns = [*zip(*(group.texts for group in groups), strict=True), table]
    make_folder(outputs[0].parent)
    write_outputs(dict(zip(outputs, map(as_bytes, columns), strict=True)), _KIND, inputs)
