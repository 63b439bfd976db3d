"""What each page may ask: functions that turn a request into a workflow's answer, as JSON."""

from collections.abc import Mapping, Sequence
from typing import Any

from mpwa_graphdb.formats.typesetting import is_right_to_left
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.store.runs import list_runs
from mpwa_graphdb.workflows.explore.browse import best_connected, find_pair

# The parameters of a request's address. `pair` is always there, and empty for the default pair.
Asked = Mapping[str, str]
Json = dict[str, Any]


def source_of(store: Store, asked: Asked) -> str:
    """The edition `source`, or else the one that most others are linked with."""
    if source := asked.get("source"):
        return source
    return best_connected(list_runs(store), find_pair(store, asked["pair"]).names)


def items_of(asked: Asked, key: str) -> list[str]:
    """The items of a parameter that has commas between them."""
    return list(filter(None, map(str.strip, asked.get(key, "").split(","))))


def sentence(tokens: Sequence[str]) -> Json:
    return {"tokens": tokens, "direction": "rtl" if is_right_to_left(tokens) else "ltr"}
