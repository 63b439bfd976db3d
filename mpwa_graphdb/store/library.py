"""The query library: the files of cypher/queries/, as their opening comments declare them.

// What it answers, in one line. Further lines may explain.
// $name (type): a required parameter
// $name (type = default): an optional one
// :param {name: 'an example for Neo4j Browser'}
// $name (type = default): one that only the command takes
"""

import re
from dataclasses import dataclass
from functools import cache
from itertools import takewhile

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.store.connection import Store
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


def tags(store: Store, edition: Edition) -> list[str]:
    """The features, parts of speech and relations in an edition's annotations."""
    return [row["tag"] for row in store.read("store/list_tags", edition=edition.id)]


def verses_between(store: Store, first: str, last: str) -> list[str]:
    """The stored shared ids from `first` to `last`, compared as text."""
    return [row["id"] for row in store.read("store/find_verses", first=first, last=last)]
