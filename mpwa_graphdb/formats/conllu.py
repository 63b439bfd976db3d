"""CoNLL-U annotations, a sentence a verse."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.limits import check_lengths
from mpwa_graphdb.text.references import parse_reference
from mpwa_graphdb.values.texts import AnnotatedVerse, Annotation

_COLUMNS = 10
_GLOSS, _STRONG = "Gloss=", "Strong="
_ESCAPED_BAR = r"\p"  # As UD writes a | inside a value of MISC.
_SENT_ID = re.compile(r"#\s*sent_id\s*=(.*)")
_RANGE_OR_EMPTY_NODE = re.compile(r"[0-9]+[-.][0-9]+")


def read_conllu(path: Path, encoding: str | None = None) -> Iterator[AnnotatedVerse]:
    """Yield each sentence's syntactic words, without multiword ranges and empty nodes."""
    numbered = enumerate(read_lines(path, encoding), 1)
    found = False
    for filled, block in groupby(numbered, lambda row: bool(row[1].strip())):
        if filled and (verse := _sentence(list(block), path)).tokens:
            found = True
            yield verse
    if not found:
        raise InputError(path, "there is no CoNLL-U sentence in it.", 1)


def write_conllu(verses: Iterable[AnnotatedVerse]) -> Iterator[str]:
    """The lines of a CoNLL-U file, without their endings.

    Glosses and Strong's numbers go in MISC, since UD allows only morphology among the features.
    """
    for verse in verses:
        if verse.verse is not None:
            yield f"# sent_id = {verse.verse}"
        yield f"# text = {' '.join(token.form for token in verse.tokens)}"
        for number, token in enumerate(verse.tokens, 1):
            misc = [feature for feature in token.features if feature.startswith(_STRONG)]
            features = "|".join(sorted(set(token.features) - set(misc), key=str.lower))
            if gloss := " ".join((token.gloss or "").split()):
                misc.insert(0, _GLOSS + gloss.replace("|", _ESCAPED_BAR))
            head = None if token.head is None else str(token.head + 1)
            cells = [token.form, token.lemma, token.upos, token.xpos, features, head, token.deprel]
            yield "\t".join(
                [str(number), *(cell or "_" for cell in [*cells, None, "|".join(misc)])]
            )
        yield ""


def _sentence(block: list[tuple[int, str]], path: Path) -> AnnotatedVerse:
    verse = None
    words: list[tuple[int, list[str]]] = []
    for number, line in block:
        if line.startswith("#"):
            if sent_id := _SENT_ID.match(line):
                verse = parse_reference(sent_id[1][:100]) or sent_id[1].strip() or None
            continue
        cells = line.rstrip().split("\t")
        if len(cells) != _COLUMNS:
            cause = f"CoNLL-U has {_COLUMNS} tab-separated columns, and this line has {len(cells)}."
            raise InputError(path, cause, number)
        if cells[0] == str(len(words) + 1):
            words.append((number, cells))
        elif not _RANGE_OR_EMPTY_NODE.fullmatch(cells[0]):
            cause = (
                f"expected word {len(words) + 1}, not '{cells[0][:20]}'. "
                "A blank line must end each sentence."
            )
            raise InputError(path, cause, number)
    tokens = tuple(_annotation(cells, len(words), path, number) for number, cells in words)
    return AnnotatedVerse(verse, tokens, block[0][0])


def _annotation(cells: list[str], length: int, path: Path, line: int) -> Annotation:
    if not cells[1]:
        raise InputError(path, "the word has no form.", line)
    lemma, upos, xpos, features, head, deprel = (
        None if cell in {"_", ""} else cell for cell in cells[2:8]
    )
    if head is not None and not (re.fullmatch("[0-9]{1,9}", head) and int(head) <= length):
        cause = f"the head '{head[:20]}' is neither 0 nor one of the sentence's {length} words."
        raise InputError(path, cause, line)
    listed, misc = features.split("|") if features else [], cells[9].split("|")
    if strong := [item for item in misc if item.startswith(_STRONG)]:
        listed = sorted({*listed, *strong}, key=str.lower)
    glosses = (item.removeprefix(_GLOSS) for item in misc if item.startswith(_GLOSS))
    gloss = next(glosses, "").replace(_ESCAPED_BAR, "|") or None
    check_lengths([lemma or "", gloss or ""], path, line)
    position = None if head is None else int(head) - 1
    return Annotation(cells[1], lemma, upos, xpos, tuple(listed), position, deprel, gloss)
