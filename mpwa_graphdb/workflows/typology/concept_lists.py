"""The concepts that a user names, and their occurrences in a source."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from mpwa_graphdb.errors import InputError, MpwaError, UnknownName, some, unknown
from mpwa_graphdb.formats.decoding import read_lines
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.library import tags
from mpwa_graphdb.text.references import verse_order
from mpwa_graphdb.typology.concepts import (
    TABLE_LANGUAGE,
    Concept,
    concept_lists,
    concepts_called,
    known_concepts,
    parse_lemmas,
)
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.explore.queries.meanings import find_meaning
from mpwa_graphdb.workflows.shared.catalogue import split_names

Concepts = str | Path | Sequence[str | Path]

MAX_CONCEPTS = 5000
# The titles of a file's columns, with those that Concepticon's own lists have.
_TITLES = {
    "id": ("concepticon_id",),
    "name": ("concept", "concepticon_gloss", "gloss", "english"),
    "lemmas": ("lemmas", "lemma"),
}


class Occurrence(NamedTuple):
    """A token of the source, with its shared verse and its word."""

    id: str
    verse: str
    position: int
    word: str


def choose_concepts(named: Concepts, source: Edition) -> list[Concept]:
    """Lists, files and English words. A concept that comes again overrules the earlier one."""
    if isinstance(named, Path) or (isinstance(named, str) and Path(named[:255]).is_file()):
        named = [named]
    chosen: dict[int | str, Concept] = {}
    for name in split_names(named if isinstance(named, str) else list(map(str, named))):
        for concept in _concepts_of(name, source):
            chosen[concept.id or concept.name] = concept
    if not 0 < len(chosen) <= MAX_CONCEPTS:
        raise MpwaError(f"Name from 1 to {MAX_CONCEPTS:,} concepts, and not {len(chosen):,}.")
    return list(chosen.values())


def find_occurrences(
    store: Store, source: Edition, concepts: Sequence[Concept]
) -> list[list[Occurrence]]:
    """For each concept, in the order of the text. Warns of those that have none."""
    lemmas = list(dict.fromkeys(each for concept in concepts for each in concept.lemmas or ()))
    rows = store.read("typology/concept_tokens", edition=source.name, lemmas=[*map(list, lemmas)])
    tokens = {
        lemma: [Occurrence(id, verse, at, lemma.lemma) for id, verse, at in row["tokens"]]
        for lemma, row in zip(lemmas, rows, strict=True)
    }
    found = []
    for concept in concepts:
        if concept.lemmas is None:
            own = _by_name(store, source, concept.name, is_only=len(concepts) == 1)
        else:
            own = {occurrence for lemma in concept.lemmas for occurrence in tokens[lemma]}
        found.append(sorted(own, key=lambda t: (verse_order(t.verse), t.verse, t.position)))
    _tell_of_lacking(store, source, [c for c, own in zip(concepts, found, strict=True) if not own])
    return found


def _concepts_of(name: str, source: Edition) -> Iterator[Concept]:
    lists = {title.lower(): own for title, own in concept_lists().items()}
    if name.lower() in lists:
        yield from (_for(source, concept) for concept in lists[name.lower()])
    elif "." in name or "/" in name:
        yield from _read(Path(name), source)
    elif "-" in name and any(map(str.isdigit, name)):
        raise unknown("list of concepts", name, concept_lists())
    elif name:
        yield from (_for(source, each) for each in concepts_called(name) or [Concept(None, name)])


def _for(source: Edition, concept: Concept) -> Concept:
    """The table's lemmas are of use only in its own language."""
    return concept if source.language == TABLE_LANGUAGE else concept._replace(lemmas=None)


def _read(path: Path, source: Edition) -> Iterator[Concept]:
    """A table with titles, or else an English word or a Concepticon id on each line."""
    lines = read_lines(path)
    header = lines[0] if lines else ""
    rows = list(csv.reader(lines, delimiter=max("\t;,", key=header.count)))
    titles = [title.strip().lower() for title in rows[0]] if rows else []
    columns = {
        key: next((titles.index(name) for name in names if name in titles), None)
        for key, names in _TITLES.items()
    }
    has_titles = columns["id"] is not None or columns["name"] is not None
    if not has_titles and len(titles) > 1:
        raise InputError(path, "a table needs a column concept or concepticon_id.", 1)
    for number, row in list(enumerate(rows, 1))[has_titles:]:
        cells = dict(enumerate(map(str.strip, row)))
        id, name, lemmas = ("" if at is None else cells.get(at, "") for at in columns.values())
        if not has_titles:
            id, name = (cells[0], "") if cells.get(0, "").isdecimal() else ("", cells.get(0, ""))
        if id or name:
            yield from _listed(id, name, lemmas, source, path, number)


def _listed(
    id: str, name: str, lemmas: str, source: Edition, path: Path, line: int
) -> Iterator[Concept]:
    if id and not (id.isdecimal() and len(id) < 10):
        raise InputError(path, f"'{id[:40]}' is no id of Concepticon, which are numbers.", line)
    if id and not name and int(id) not in known_concepts():
        raise InputError(path, f"the concept {id} is not known here. Give its gloss too.", line)
    named = [known_concepts().get(int(id), Concept(int(id), name))] if id else concepts_called(name)
    try:
        own = parse_lemmas(lemmas)
    except ValueError as entry:
        cause = f"'{entry}' is no lemma. Write one as in γλῶσσα or γλῶσσα|Sense=8.21."
        raise InputError(path, cause, line) from None
    for concept in named or [Concept(None, name)]:
        yield concept._replace(lemmas=own) if own else _for(source, concept)


def _by_name(store: Store, source: Edition, name: str, is_only: bool) -> set[Occurrence]:
    """Those of the word that is spelt or glossed so. Concepticon's remarks are passed over."""
    typed = name.partition(" (")[0].lower() if name.isupper() else name
    with suppress(*() if is_only else (UnknownName,)):
        meaning = find_meaning(store, source, typed)
        if meaning.note:
            log.info("%s", meaning.note)
        tokens = (use[0] for use in meaning.uses(store))
        return {Occurrence(t.id, t.verse, t.position, t.word or t.form) for t in tokens}
    return set()


def _tell_of_lacking(store: Store, source: Edition, lacking: Sequence[Concept]) -> None:
    by_sense = [c for c in lacking if any(lemma.needs_senses for lemma in c.lemmas or ())]
    if by_sense and not any(tag.startswith("Sense=") for tag in tags(store, source)):
        log.warning(
            "%s does not tell the senses of its words, so %d concept(s) stay empty: %s. N1904 "
            "does, if you fetch and load it again.",
            *(source.name, len(by_sense), some([concept.name for concept in by_sense], 5)),
        )
        lacking = [concept for concept in lacking if concept not in by_sense]
    if lacking:
        names = some([concept.name for concept in lacking], 12)
        log.warning(
            "%s has no linked word for %d concept(s): %s.", source.name, len(lacking), names
        )
