"""The query library: the files of cypher/queries/, as their opening comments declare them.

// What it answers, in one line. Further lines may explain.
// $name (type): a required parameter
// $name (type = default): an optional one
// :param {name: 'an example for Neo4j Browser'}
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from itertools import takewhile
from typing import Any, NamedTuple

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.store.connection import Row, Store
from mpwa_graphdb.store.statements import names_in, statement
from mpwa_graphdb.values.editions import Edition

_PARAMETER = re.compile(r"\$(\w+) \(([\w ]+?)(?: = (.+?))?\): (.+)")


@dataclass(frozen=True)
class Parameter:
    """`default` is as a user would type it, and None where there is none."""

    name: str
    type: str
    required: bool
    default: str | None
    description: str


@dataclass(frozen=True)
class Query:
    name: str
    description: str
    parameters: tuple[Parameter, ...]


class Spelling(NamedTuple):
    """One way in which a word or phrase is written, a token at a time. A missing lemma is ""."""

    lemmas: list[str]
    forms: list[str]
    occurrences: int


def list_queries() -> list[Query]:
    return [find_query(name) for name in names_in("queries")]


@cache
def find_query(name: str) -> Query:
    if name not in (names := names_in("queries")):
        raise unknown("query", name, names)
    lines = header(f"queries/{name}")
    return Query(name, lines[0] if lines else "", declared_in(lines))


def header(name: str) -> list[str]:
    """The lines of a statement's opening comment."""
    lines = takewhile(lambda line: line.startswith("//"), statement(name).splitlines())
    return [line[2:].strip() for line in lines]


def declared_in(lines: list[str]) -> tuple[Parameter, ...]:
    declared = (match.groups() for line in lines if (match := _PARAMETER.fullmatch(line)))
    return tuple(
        Parameter(name, kind, default is None, None if default == "null" else default, description)
        for name, kind, default, description in declared
    )


def read_rows(store: Store, name: str, values: Mapping[str, Any]) -> list[Row]:
    """A query's rows. Where cypher/gathered/ has the query, they travel as one record."""
    if name not in names_in("gathered"):
        return store.read(f"queries/{name}", **values)
    [found] = store.read(f"gathered/{name}", **values)
    return [dict(zip(found["columns"], row, strict=True)) for row in found["rows"]]


def vocabulary(store: Store, edition: Edition) -> dict[str, str]:
    """An edition's folded forms and lemmas, each with one of its spellings."""
    [row] = store.read("store/list_words", edition=edition.id)
    return dict(zip(row["words"], row["forms"], strict=True))


def spellings(store: Store, edition: Edition, typed: str) -> list[Spelling]:
    """What the queries take a typed word to mean, the commonest first."""
    rows = store.read("store/describe_word", source=edition.name, word=typed)
    return [Spelling(**row) for row in rows]


def tags(store: Store, edition: Edition) -> list[str]:
    """The features, parts of speech and relations in an edition's annotations."""
    return [row["tag"] for row in store.read("store/list_tags", edition=edition.id)]


def verses_between(store: Store, first: str, last: str) -> list[str]:
    """The stored shared ids from `first` to `last`, compared as text."""
    return [row["id"] for row in store.read("store/find_verses", first=first, last=last)]
