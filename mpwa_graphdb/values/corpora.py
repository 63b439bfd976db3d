"""One edition that all the others are linked with."""

from dataclasses import dataclass
from typing import Literal

References = Literal["verse", "line", "name"]


@dataclass(frozen=True)
class Corpus:
    """Every other edition is aligned with the `source` and the `hubs`, which are editions' names.

    `references` says what the source's ids are: a Bible's verses, line numbers, or other names.
    """

    source: str
    hubs: tuple[str, ...]
    references: References
