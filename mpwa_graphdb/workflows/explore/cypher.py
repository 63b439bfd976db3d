"""Runs a user's own Cypher."""

from collections.abc import Mapping
from typing import Any

from mpwa_graphdb.store.adhoc import run_text
from mpwa_graphdb.store.connection import Store


def run_cypher(
    store: Store,
    statement: str,
    parameters: Mapping[str, Any] | None = None,
    *,
    write: bool = False,
) -> list[dict[str, Any]]:
    """The rows of one statement, as plain values.

    Args:
        store: What `connect` returns.
        statement: Cypher, with `$name` for each parameter.
        parameters: The parameters' values.
        write: Let the statement change the store.

    >>> statement = "MATCH (e:Edition {language: $code}) RETURN e.name AS name"
    >>> mpwa.run_cypher(store, statement, {"code": "fin"})
    [{'name': 'fin-x-demo'}]
    """
    return run_text(store, statement, parameters or {}, write)
