"""Statements that the user wrote, with results as plain values."""

import re
from collections.abc import Mapping
from typing import Any

from neo4j.graph import Node, Path, Relationship

from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.store.connection import Refused, Row, Store, Transaction
from mpwa_graphdb.store.isolation import whole_version, writing
from mpwa_graphdb.store.schema import create_missing

_SURROGATE = re.compile("[\ud800-\udfff]")


def run_text(store: Store, text: str, parameters: Mapping[str, Any], write: bool) -> list[Row]:
    """Without `write`, the server itself refuses any change."""
    for name, value in parameters.items():
        _check(name, value)
    try:
        if write:
            rows = _write(store, text, parameters)
        else:
            whole_version(store)
            rows = store.transact(lambda tx: tx.run_text(text, parameters), write=False)
    except Refused as refusal:
        if refusal.code.endswith("AccessMode"):
            raise MpwaError("This statement would change the store. Add --write.") from refusal
        raise
    return [_plain(row) for row in rows]


def _check(name: str, value: Any) -> None:
    """Refuse a parameter that the driver would fail on half way through sending it."""
    if isinstance(value, dict | list | tuple):
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            _check(name, item)
    elif isinstance(value, int) and not -(2**63) <= value < 2**63:
        raise MpwaError(
            f"${name} holds a whole number that is beyond Neo4j's 64 bits. Give it as text, "
            "in double quotes."
        )
    elif isinstance(value, str) and _SURROGATE.search(value):
        raise MpwaError(f"${name} holds text that is not valid Unicode.")


def _write(store: Store, text: str, parameters: Mapping[str, Any]) -> list[Row]:
    """A statement about all nodes would wait forever for a lock that another transaction holds."""

    def holding_the_lock(tx: Transaction) -> list[Row]:
        tx.run("store/lock")
        return tx.run_text(text, parameters)

    with writing(store):
        pass  # This waits its turn, and clears away unfinished work.
    try:
        rows = store.transact(holding_the_lock)
    except Refused as refusal:
        # A change to the indexes must be alone in its transaction.
        if not refusal.code.endswith("ForbiddenDueToTransactionType"):
            raise
        with writing(store):
            return store.transact(lambda tx: tx.run_text(text, parameters))
    if not store.read("store/read_store"):  # The statement has deleted the store's own nodes.
        create_missing(store)
    return rows


def _plain(value: Any) -> Any:
    if isinstance(value, Node | Relationship | dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, Path):
        steps = zip(value.relationships, value.nodes[1:], strict=True)
        return _plain([value.start_node, *(x for edge, node in steps for x in (edge.type, node))])
    if isinstance(value, list | bytes):
        return [_plain(item) for item in value]
    return value if value is None or isinstance(value, str | int | float) else str(value)
