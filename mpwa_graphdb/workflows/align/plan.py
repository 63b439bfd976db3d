"""Which pairs of editions to align, and how large that job is."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.parallel import cores
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.aligners import Editions

TOPOLOGIES = ("star", "full")

# Rough rates from the speed benchmark, for estimates only.
_EDGES_PER_TOKEN = 0.7
_BYTES_PER_EDGE = 91
_SECONDS_PER_EDGE = 3.5e-5
# eflomal makes fewer passes over a longer text, so its time grows with the root of the verses.
_SECONDS_PER_CELL = 1.4e-4


@dataclass(frozen=True)
class Alignments:
    """The pairs to align for `pair`, their estimated size, and the `runs` once they are made."""

    pair: str
    bridges: tuple[str, ...]
    pairs: int
    skipped: int
    verses: int
    edges: int
    core_seconds: float
    runs: tuple[Run, ...] = ()

    def __str__(self) -> str:
        minutes = self.core_seconds / min(cores(), max(1, self.pairs)) / 60
        time = f"{minutes / 60:,.0f} hours" if minutes > 120 else f"{math.ceil(minutes)} min"
        return (
            f"{self.pairs:,} pair(s) to align for {self.pair} with {len(self.bridges):,} "
            f"bridge(s): up to {self.verses:,} verse pairs, about {self.edges:,} edges, "
            f"{math.ceil(self.edges * _BYTES_PER_EDGE / 1e6):,} MB and {time} with eflomal here."
        )


def pairs_of(pair: Pair, bridges: Sequence[Edition], topology: str) -> list[Editions]:
    """The pair itself, then each of its editions with each bridge, then bridges together."""
    if topology not in TOPOLOGIES:
        raise unknown("topology", topology, TOPOLOGIES)
    star = [(edition, bridge) for bridge, edition in product(bridges, pair.editions)]
    return [pair.editions, *star, *(combinations(bridges, 2) if topology == "full" else ())]


def estimate(
    pair: Pair, bridges: Sequence[Edition], pairs: Collection[Editions], skipped: int = 0
) -> Alignments:
    verses = edges = seconds = 0.0
    for editions in pairs:
        shared = min(edition.verses for edition in editions)
        shorter, longer = sorted(edition.tokens / edition.verses for edition in editions)
        verses += shared
        edges += shared * shorter * _EDGES_PER_TOKEN
        seconds += math.sqrt(shared) * shorter * longer * _SECONDS_PER_CELL
    seconds += edges * _SECONDS_PER_EDGE
    names = tuple(bridge.name for bridge in bridges)
    rounded = int(float(f"{edges:.2g}"))
    return Alignments(str(pair), names, len(pairs), skipped, int(verses), rounded, round(seconds))
