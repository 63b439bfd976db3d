"""The encoding that an XML declaration or USFM's `\\ide` states."""

import re

_DECLARED = re.compile(rb"""(?:<\?xml[^>]*encoding=["']|\\ide +)([\w.-]+)""")


def declared_encoding(data: bytes) -> str | None:
    """None for a file that is UTF-8 all the same, since editors convert one and leave the line."""
    declared = _DECLARED.search(data, 0, 1000)
    is_utf8 = not declared or data.decode(errors="ignore").encode() == data
    return declared[1].decode() if declared and not is_utf8 else None
