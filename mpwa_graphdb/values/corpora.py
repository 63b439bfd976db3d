"""One edition that all the others are linked with."""

from dataclasses import dataclass

from mpwa_graphdb.values.editions import References


@dataclass(frozen=True)
class Corpus:
    """Every other edition is aligned with the `source` and the `hubs`, which are editions' names.

    `references` are the source's.
    """

    source: str
    hubs: tuple[str, ...]
    references: References
