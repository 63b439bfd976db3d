"""The checks that every reader makes, on the way from a file's links to a `LinkFile`."""

import math
from array import array
from collections.abc import Sequence

import numpy as np

from mpwa_graphdb.errors import InputError, listed
from mpwa_graphdb.formats.links.values import LinkFile, StoredPair, TokenTable
from mpwa_graphdb.progress import log
from mpwa_graphdb.values.links import Kind, Links
from mpwa_graphdb.values.texts import MAX_TOKENS


class LinkCollector:
    """Gathers links as a reader finds them. The reader keeps `line` up to date for messages.

    `stored` is the pair that they are for, if there is one. `tables` are the token tables that the
    file indexes; None means that the caller maps the file's positions itself.
    """

    def __init__(
        self,
        source: str,
        *,
        gold: bool,
        origin: int = 0,
        stored: StoredPair | None = None,
        tables: Sequence[TokenTable] | None = (),
    ) -> None:
        self.source, self.gold, self.origin = source, gold, origin
        self.stored, self.tables = stored, tables
        self.line: int | None = None
        self._rows: dict[str, int] = {}
        self._lines: dict[str, int] = {}
        self._table = array("d")  # five numbers a link; tuples would take ten times the memory

    def error(self, cause: str) -> InputError:
        """An error at the current line."""
        return InputError(self.source, cause, self.line)

    def cover(self, verse: str, *, once: bool = False) -> int:
        """Note that the file covers `verse`, and give the row under which its links are added."""
        if once and verse in self._rows:
            raise self.error(f"verse {verse} was already given on line {self._lines[verse]}")
        if self.line is not None:
            self._lines.setdefault(verse, self.line)
        return self._rows.setdefault(verse, len(self._rows))

    def add(self, row: int, first: int, second: int, sure: bool, score: str | None) -> None:
        """Add a link between two positions, counted as the file counts them."""
        if min(first, second) < self.origin:
            raise self.error(f"link {first}-{second} has a 0, but positions should count from 1")
        if max(first, second) - self.origin >= MAX_TOKENS:
            raise self.error(f"link {first}-{second} is past the limit of {MAX_TOKENS:,} tokens")
        kind = (Kind.SURE if sure else Kind.POSSIBLE) if self.gold else Kind.BOTH
        weight = 1.0 if score is None else self._weight(score)
        self._table.extend((row, first - self.origin, second - self.origin, kind, weight))

    def report(self, heading: str, items: Sequence[str]) -> None:
        """Warn of what had to be left out, if anything."""
        if items:
            log.warning("%s: %s", self.source, listed(f"{len(items):,} {heading}", items).strip())

    def finish(self, *, numbered: bool = False, sparse: bool = False) -> LinkFile:
        """Everything that was gathered."""
        if not self._table:
            raise InputError(self.source, "there are no links in this file")
        table = np.frombuffer(self._table).reshape(-1, 5)
        if self.gold:  # some gold lists a sure link again as possible, and the earlier one stays
            table = table[np.argsort(table[:, 3], kind="stable")]
        links = Links.from_arrays(list(self._rows), *table.T)
        return LinkFile(self.source, links, self._lines, numbered, sparse, self.origin)

    def _weight(self, score: str) -> float:
        try:
            weight = float(score.replace(",", "."))
        except ValueError:
            weight = math.nan
        if not 0 <= weight < math.inf:
            raise self.error(f"the score {score[:40]!r} should be a finite number, 0 or more")
        return weight
