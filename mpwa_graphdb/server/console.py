"""What the output of a Neo4j process says about how it fared."""

import re
from pathlib import Path

_LONGEST_QUOTE = 600


def has_started(output: Path) -> bool:
    return bool(re.search(r"INFO +Started\.$", _read(output), re.M))


def is_stopping(output: Path) -> bool:
    return bool(re.search(r"INFO +Stopping\.\.\.$", _read(output), re.M))


def cause(output: Path) -> str:
    """The innermost exception's message, or else the last error, or else the last lines."""
    text = _read(output)
    for pattern in (r"^Caused by: ?(.+)", r"\bERROR +(.+)"):
        if found := re.findall(pattern, text, re.M):
            return str(found[-1])[:_LONGEST_QUOTE]
    lines = [line for line in text.splitlines() if line and not line[0].isspace()]
    return " ".join(lines[-3:])[-_LONGEST_QUOTE:] or "it ended without a message"


def _read(output: Path) -> str:
    return output.read_text(encoding="utf-8", errors="replace") if output.exists() else ""
