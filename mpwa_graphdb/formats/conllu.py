"""CoNLL-U annotations, a sentence a verse."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from conllu import Token
from conllu.exceptions import ParseException
from conllu.parser import DEFAULT_FIELD_PARSERS, DEFAULT_FIELDS, parse_comment_line, parse_line

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.formats.limits import check_lengths
from mpwa_graphdb.text.references import parse_reference
from mpwa_graphdb.values.texts import LEXICAL_FEATURES, AnnotatedVerse, Annotation, find_in_order

# The other columns stay text, since features are stored as they are written.
_PARSERS = {name: DEFAULT_FIELD_PARSERS[name] for name in ("id", "head")}
_GLOSS = "Gloss="
_ESCAPED_BAR = r"\p"  # As UD writes a | inside a value of MISC.


class Sentence(NamedTuple):
    """A sentence's words, its text, and the words' `bounds` in it, as a `Segment` has them."""

    annotated: AnnotatedVerse
    text: str
    bounds: tuple[int, ...]


def read_conllu(path: Path, encoding: str | None = None) -> Iterator[AnnotatedVerse]:
    return (sentence.annotated for sentence in read_treebank(read_lines(path, encoding), path))


def read_treebank(lines: Iterable[str], file: object) -> Iterator[Sentence]:
    """Each sentence with its syntactic words, which multiword ranges and empty nodes are not."""
    found = False
    for filled, block in groupby(enumerate(lines, 1), lambda row: bool(row[1].strip())):
        if filled and (sentence := _sentence(list(block), file)).bounds:
            found = True
            yield sentence
    if not found:
        raise InputError(file, "there is no CoNLL-U sentence in it.", 1)


def write_conllu(verses: Iterable[AnnotatedVerse]) -> Iterator[str]:
    """The lines of a CoNLL-U file, without their endings.

    Glosses, senses and Strong's numbers go in MISC, since UD's features are only morphology.
    """
    for verse in verses:
        if verse.verse is not None:
            yield f"# sent_id = {verse.verse}"
        yield f"# text = {' '.join(token.form for token in verse.tokens)}"
        for number, token in enumerate(verse.tokens, 1):
            misc = [feature for feature in token.features if feature.startswith(LEXICAL_FEATURES)]
            features = "|".join(sorted(set(token.features) - set(misc), key=str.lower))
            if gloss := " ".join((token.gloss or "").split()):
                misc.insert(0, _GLOSS + gloss.replace("|", _ESCAPED_BAR))
            head = None if token.head is None else str(token.head + 1)
            cells = [token.form, token.lemma, token.upos, token.xpos, features, head, token.deprel]
            yield "\t".join(
                [str(number), *(cell or "_" for cell in [*cells, None, "|".join(misc)])]
            )
        yield ""


def _sentence(block: list[tuple[int, str]], file: object) -> Sentence:
    comments: dict[str, str | None] = {}
    rows: list[tuple[int, Token]] = []
    words: list[tuple[int, Token]] = []
    for number, line in block:
        if line.startswith("#"):
            comments.update(parse_comment_line(line))
            continue
        rows.append((number, token := _token(line, file, number)))
        if token["id"] == len(words) + 1:
            words.append((number, token))
        elif not isinstance(token["id"], tuple):
            cause = (
                f"expected word {len(words) + 1}, not '{token['id']}'. "
                "A blank line must end each sentence."
            )
            raise InputError(file, cause, number)
    id = comments.get("sent_id")
    tokens = tuple(_annotation(token, len(words), file, number) for number, token in words)
    verse = AnnotatedVerse(id and (parse_reference(id[:100]) or id), tokens, block[0][0])
    return Sentence(verse, *_placed([token for _, token in rows], comments.get("text")))


def _token(line: str, file: object, number: int) -> Token:
    if (columns := line.rstrip().count("\t") + 1) != len(DEFAULT_FIELDS):
        cause = f"CoNLL-U has 10 tab-separated columns, and this line has {columns}."
        raise InputError(file, cause, number)
    try:
        token = parse_line(line.rstrip(), DEFAULT_FIELDS, _PARSERS)
    except (ParseException, ValueError) as error:
        raise InputError(file, f"the line is not CoNLL-U. {str(error)[:200]}", number) from error
    if not token["form"].strip():
        raise InputError(file, "the word has no form.", number)
    return token


def _placed(rows: Sequence[Token], given: str | None) -> tuple[str, tuple[int, ...]]:
    """The text and the words' bounds. The words of a contraction, such as "au", all have its."""
    written: list[tuple[Token, list[str]]] = []
    last = 0  # the last word of the latest contraction
    for row in rows:
        if isinstance(row["id"], int):
            if row["id"] > last:
                written.append((row, []))
            written[-1][1].append(row["form"])
        elif row["id"][1] == "-":
            written.append((row, []))
            last = row["id"][2]
    forms = [row["form"] for row, _ in written]
    text = given or ""
    if [text[start:end] for start, end in find_in_order(forms, text)] != forms:
        spaces = (" " * ("SpaceAfter=No" not in row["misc"].split("|")) for row, _ in written)
        text = "".join(form + space for form, space in zip(forms, spaces, strict=True)).rstrip(" ")
    bounds: list[int] = []
    for (start, end), (row, words) in zip(find_in_order(forms, text), written, strict=True):
        is_cut = "".join(words) == row["form"]
        for i, j in find_in_order(words, row["form"]):
            bounds += (start + i, start + j) if is_cut else (start, end)
    return text, tuple(bounds)


def _annotation(token: Token, length: int, file: object, line: int) -> Annotation:
    lemma, upos, xpos, features, deprel = (
        None if token[name] in {"_", ""} else token[name]
        for name in ("lemma", "upos", "xpos", "feats", "deprel")
    )
    if (head := token["head"]) is not None and not 0 <= head <= length:
        cause = (
            f"the head '{str(head)[:20]}' is neither 0 nor one of the sentence's {length} words."
        )
        raise InputError(file, cause, line)
    listed, misc = features.split("|") if features else [], token["misc"].split("|")
    if lexical := [item for item in misc if item.startswith(LEXICAL_FEATURES)]:
        listed = sorted({*listed, *lexical}, key=str.lower)
    glosses = (item.removeprefix(_GLOSS) for item in misc if item.startswith(_GLOSS))
    gloss = next(glosses, "").replace(_ESCAPED_BAR, "|") or None
    check_lengths([lemma or "", gloss or ""], file, line)
    # No token holds a space, which a word such as "25 000" may.
    form, position = token["form"].replace(" ", "\u00a0"), None if head is None else head - 1
    return Annotation(form, lemma, upos, xpos, tuple(listed), position, deprel, gloss)
