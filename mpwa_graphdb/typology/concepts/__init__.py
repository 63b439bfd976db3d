"""The concepts of Concepticon's lists, and the Greek lemmas and senses that express them."""

import csv
import re
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple
from unicodedata import normalize

# The language of the lemmas in the table that comes with mpwa-db.
TABLE_LANGUAGE = "grc"
_ENTRY = re.compile(r"[^|=\s]+(?:\|\w+=[^|=\s]+)*")


class Lemma(NamedTuple):
    """A lemma's occurrences that have one feature of each condition: `γλῶσσα|Sense=8.21,33.74`."""

    lemma: str
    conditions: tuple[tuple[str, ...], ...] = ()

    @property
    def needs_senses(self) -> bool:
        return any(features[0].startswith("Sense=") for features in self.conditions)


class Concept(NamedTuple):
    """`id` is Concepticon's. Without `lemmas`, the source's word is found by the `name`."""

    id: int | None
    name: str
    lemmas: tuple[Lemma, ...] | None = None


def parse_lemmas(text: str) -> tuple[Lemma, ...]:
    """Entries with spaces between them. Raises ValueError with one that is malformed."""
    found = []
    for entry in normalize("NFC", text).split():
        if not _ENTRY.fullmatch(entry):
            raise ValueError(entry)
        lemma, *written = entry.split("|")
        named = (condition.split("=") for condition in written)
        conditions = (tuple(f"{name}={v}" for v in values.split(",")) for name, values in named)
        found.append(Lemma(lemma, tuple(conditions)))
    return tuple(found)


@cache
def known_concepts() -> Mapping[int, Concept]:
    return {
        int(id): Concept(int(id), name, parse_lemmas("".join(lemmas)))
        for id, name, *lemmas in _rows("greek.tsv")
    }


@cache
def concept_lists() -> Mapping[str, Sequence[Concept]]:
    """By name. `all` has every concept that the table has a lemma for."""
    known = known_concepts()
    lists = {name: [known[int(id)] for id in ids.split()] for name, ids in _rows("lists.tsv")}
    return lists | {"all": [concept for concept in known.values() if concept.lemmas]}


def concepts_called(english: str) -> list[Concept]:
    """That with this gloss, or else those that only add a remark to it, as RAIN (RAINING) does."""
    wanted, known = english.upper().strip(), known_concepts().values()
    exact = [concept for concept in known if concept.name == wanted]
    return exact or [concept for concept in known if concept.name.startswith(f"{wanted} (")]


def _rows(name: str) -> list[list[str]]:
    lines = files(__name__).joinpath(name).read_text("utf-8").splitlines()
    return list(csv.reader(lines[1:], delimiter="\t"))
