"""What each page may ask: functions that turn a request into a workflow's answer, as JSON."""

from collections.abc import Mapping, Sequence
from typing import Any

from mpwa_graphdb.formats.typesetting import is_right_to_left

# The parameters of a request's address. `pair` is always there, and empty for the default pair.
Asked = Mapping[str, str]
Json = dict[str, Any]


def sentence(tokens: Sequence[str]) -> Json:
    return {"tokens": tokens, "direction": "rtl" if is_right_to_left(tokens) else "ltr"}
