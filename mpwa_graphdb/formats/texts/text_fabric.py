"""A Greek New Testament in Text-Fabric's format, as N1904 has it: a folder with a file a feature.

Words are the nodes from 1 on. The groups of words in MACULA's syntax trees are the nodes `wg`.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.decoding import MAX_LINES, check_lines
from mpwa_graphdb.formats.texts.dependencies import Constituent, Dependencies
from mpwa_graphdb.formats.texts.files import File
from mpwa_graphdb.formats.texts.greek_morphology import decode_greek, in_order
from mpwa_graphdb.formats.texts.ids import referenced
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse
from mpwa_graphdb.values.texts import Annotation

_OF_WORDS = ("text", "after", "ref", "lemma", "morph", "strong", "gloss")
_NEEDED = tuple(f"{name}.tf" for name in ("otype", *_OF_WORDS, "cls", "role", "rule", "parent"))
# Louw and Nida's senses, which a folder that an earlier release fetched lacks.
_SENSES = "ln.tf"
FILES = (*_NEEDED, _SENSES)

_WORD_COLUMNS = ("text", "lemma", "morph", "strong", "gloss", "cls")
_SUBORDINATING = frozenset({"sub-CL", "that-VP"})
_NODES = re.compile("([0-9]{1,9})(?:-([0-9]{1,9}))?")
# Their opening halves are in a feature that is not read.
_BRACKETS = str.maketrans("", "", "()[]")
# The morphology gives a word one class everywhere, and the trees tell how it is used here.
_USES = {"adv": "ADV", "prep": "ADP", "conj": "CCONJ", "intj": "INTJ"}
_FOREIGN_USES = {**_USES, "noun": "NOUN", "verb": "VERB", "ptcl": "INTJ"}


def read_dataset(folder: object, files: Sequence[File]) -> RawEdition:
    named = {file.path.name.removesuffix(".gz"): file for file in files}
    if missing := [name for name in _NEEDED if name not in named]:
        cause = f"Text-Fabric data is read only in N1904's layout. It lacks {', '.join(missing)}."
        raise InputError(folder, cause)
    otype = named["otype.tf"].read(None)
    ranges = {value: nodes for nodes, value in _rows(otype)}
    slots, wg = ranges.get("word", range(0)), ranges.get("wg", range(0))
    if slots.start != 1 or wg.start < slots.stop:
        raise InputError(otype.file, "it must list the nodes 'word' from 1 on, and then 'wg'.")
    features = {
        name[:-3]: _values(
            named[name].read(None), slots.stop if name[:-3] in _OF_WORDS else wg.stop
        )
        for name in _NEEDED[1:]
    }
    # Editors leave spaces at the ends of lines. Only those after a word mean something.
    features |= {name: [*map(str.rstrip, features[name])] for name in features.keys() - {"after"}}
    columns = {name: features[name][1 : slots.stop] for name in (*_OF_WORDS, "cls")}
    for name in "text", "ref", "lemma", "morph":
        if "" in columns[name]:
            cause = f"word {columns[name].index('') + 1:,} has no value, so the file is cut short."
            raise InputError(named[f"{name}.tf"].path, cause)
    groups = _groups(features, slots, wg, str(named["parent.tf"].path))
    under = {at for each in groups.values() if each.rule in _SUBORDINATING for at in each.children}
    words = [
        _word(*row, at in under)
        for at, row in enumerate(zip(*(columns[name] for name in _WORD_COLUMNS), strict=True))
    ]
    if _SENSES in named:
        words = list(map(_with_sense, words, _values(named[_SENSES].read(None), slots.stop)[1:]))
    roles = {node - 1: role for node, role in enumerate(features["role"]) if role}
    tree = Dependencies(words, groups, roles)
    title = re.search(r"^@title=(.*\S)", otype.text, re.MULTILINE)
    verses = list(_verses(words, tree, columns["ref"], columns["after"], str(named["ref.tf"].path)))
    return RawEdition(verses, "grc", tokenised=False, title=title and title[1])


def _body(source: DecodedFile) -> tuple[int, str]:
    """The number of the first line below the header, and the text from there on."""
    header, blank, body = source.text.partition("\n\n")
    if not blank or header[:5] not in {"@node", "@edge"}:
        raise InputError(source.file, "this is not a Text-Fabric feature.", 1)
    check_lines(body.count("\n"), source.file)
    return header.count("\n") + 3, body.removesuffix("\n")


def _rows(source: DecodedFile) -> Iterator[tuple[range, str]]:
    first, body = _body(source)
    for number, line in enumerate(body.split("\n"), first):
        if line.strip():
            nodes, _, value = line.rstrip().partition("\t")
            yield _nodes(nodes, source.file, number), value


def _nodes(written: str, file: str, line: int) -> range:
    match = _NODES.fullmatch(written)
    if not match or not 0 < int(match[1]) <= int(match[2] or match[1]) <= MAX_LINES:
        cause = f"'{written[:60]}' is not a node or a range of nodes from 1 to {MAX_LINES:,}."
        raise InputError(file, cause, line)
    return range(int(match[1]), int(match[2] or match[1]) + 1)


def _values(source: DecodedFile, count: int) -> list[str]:
    """The values of the nodes below `count`.

    A line is that of the next node, unless it names nodes before a tab.
    """
    first, body = _body(source)
    plain = body[: body.rfind("\n", 0, body.find("\t")) + 1] if "\t" in body else f"{body}\n"
    values = ["", *plain.split("\n", count)[:-1]]
    rest = body[len(plain) :].split("\n") if len(values) < count else []
    for number, line in enumerate(rest, first + len(values) - 1):
        if "\t" not in line:
            values.append(line)
            continue
        written, _, value = line.partition("\t")
        if len(written) < 7 and written.isdecimal():
            start, size = int(written), 1
        else:
            nodes = _nodes(written, source.file, number)
            start, size = nodes.start, len(nodes)
        if start < len(values):
            raise InputError(source.file, "the nodes are not in ascending order.", number)
        values += [""] * (start - len(values)) + [value] * size
    return values + [""] * (count - len(values))


def _groups(
    features: Mapping[str, list[str]], slots: range, wg: range, file: str
) -> dict[int, Constituent]:
    """The groups under their nodes' numbers less one, which makes a word's number its position."""
    groups: dict[int, Constituent] = {}
    for node in (*slots, *wg):
        # A second parent, of a lower number, is the same group seen as a clause or a phrase.
        written = features["parent"][node].rpartition(",")[2]
        if not (written.isdecimal() and len(written) < 10):
            if node in slots:
                raise InputError(file, f"word {node:,} has no parent, so the file is cut short.")
        elif (parent := int(written)) in wg:
            if parent - 1 not in groups:
                groups[parent - 1] = Constituent(
                    features["cls"][parent] == "cl", features["rule"][parent], []
                )
            groups[parent - 1].children.append(node - 1)
    return groups


@lru_cache(maxsize=2**15)
def _word(
    form: str, lemma: str, code: str, strong: str, gloss: str, use: str, opens_clause: bool
) -> Annotation:
    lemma = unicodedata.normalize("NFC", lemma)
    upos, features = decode_greek(code, lemma)
    if upos == "X":
        upos = _FOREIGN_USES.get(use, upos)
    elif use == "conj" and (upos == "SCONJ" or (opens_clause and upos != "CCONJ")):
        upos = "SCONJ"
    elif use == "ptcl" and upos == "SCONJ":
        upos = "PART"
    elif upos in {"ADV", "ADP", "PART", "CCONJ", "SCONJ"} and code != "PRT-N":
        upos = _USES.get(use, upos)
    if use == "ptcl" and lemma == "μή":
        features = ()  # It opens a question, and negates nothing.
    if strong:
        features = in_order((*features, f"Strong=G{strong:0>4}"))
    form = unicodedata.normalize("NFC", form)
    return Annotation(form, lemma or None, upos, code or None, features, None, None, gloss or None)


@lru_cache(maxsize=2**15)
def _with_sense(word: Annotation, senses: str) -> Annotation:
    """Of several senses, the first is the main one."""
    first = [f"Sense={sense}" for sense in senses.split()[:1]]
    return word._replace(features=in_order((*word.features, *first)))


def _verses(
    words: list[Annotation], tree: Dependencies, refs: list[str], after: list[str], file: str
) -> Iterator[RawVerse]:
    for ref, group in groupby(range(len(words)), lambda at: refs[at].partition("!")[0]):
        span = list(group)
        text = "".join([words[at].form + after[at] for at in span]).translate(_BRACKETS)
        linked = _linked(words, tree, range(span[0], span[-1] + 1))
        yield referenced(
            RawVerse(ref, unicodedata.normalize("NFC", text).strip(), file, 1, None, linked)
        )


def _linked(words: list[Annotation], tree: Dependencies, span: range) -> tuple[Annotation, ...]:
    """A verse's words as one tree, though it may hold several sentences or part of one.

    Further sentences hang from the root as `parataxis`, and words whose head is in another verse
    as `dep`, so that no relation is ever stated of the wrong pair.
    """
    loose = [at for at in span if tree.heads[at] not in span]
    governors = {tree.heads[at] for at in span}
    root = min(loose, key=lambda at: (tree.heads[at] >= 0, at not in governors))
    linked = []
    for at in span:
        head, relation = tree.heads[at], tree.relations[at]
        form, lemma, upos, xpos, features, _, _, gloss = words[at]
        upos = _upos_as(relation, upos, features)
        if at == root:
            head, relation = span.start - 1, "root"
        elif head not in span:
            head, relation = root, "parataxis" if head < 0 else "dep"
        linked.append(
            Annotation(form, lemma, upos, xpos, features, head - span.start, relation, gloss)
        )
    return tuple(linked)


def _upos_as(relation: str, upos: str | None, features: tuple[str, ...]) -> str | None:
    if relation in {"cop", "aux"}:
        return "AUX"
    if upos == "PRON" and relation == "det":
        return "DET"
    return "PRON" if upos == "DET" and relation != "det" and "PronType=Art" in features else upos
