"""Which pairs of editions to align, and how large that job is."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product

from mpwa_graphdb.errors import unknown
from mpwa_graphdb.parallel import cores
from mpwa_graphdb.progress import duration
from mpwa_graphdb.values.editions import Edition, Pair
from mpwa_graphdb.values.runs import Run
from mpwa_graphdb.workflows.shared.aligners import Editions

TOPOLOGIES = ("star", "full")

# Rough rates from the speed benchmark, for estimates only.
_EDGES_PER_TOKEN = 0.7
_BYTES_PER_EDGE = 150
_SECONDS_PER_EDGE = 3.5e-5
# eflomal makes fewer passes over a longer text, so its time grows with the root of the verses.
_SECONDS_PER_CELL = 1.4e-4
# Of the corpus benchmark: the quicker aligning, and the rest for each token of an edition.
_QUICK = 0.4
_CORPUS_SECONDS_PER_TOKEN = 5e-5
_CORPUS_BYTES_PER_TOKEN = 205
_BYTES_PER_TOKEN = 290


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
        return (
            f"{self.pairs:,} pair(s) to align for {self.pair} with {len(self.bridges):,} "
            f"bridge(s): up to {self.verses:,} verse pairs, about {self.edges:,} edges, "
            f"{math.ceil(self.edges * _BYTES_PER_EDGE / 1e6):,} MB and "
            f"{_time(self.core_seconds, self.pairs)} here."
        )


@dataclass(frozen=True)
class CorpusJob:
    """The `editions` to predict against `source`, and the estimated size of that work.

    `skipped` editions were done already. `runs` are those made, and `unusable` says why each of
    some editions or files was left out.
    """

    source: str
    hubs: tuple[str, ...]
    editions: tuple[str, ...]
    skipped: int
    pairs: int
    megabytes: int
    core_seconds: float
    runs: tuple[Run, ...] = ()
    unusable: Mapping[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        if not self.editions:
            return (
                f"Nothing to do: {self.skipped:,} edition(s) are predicted against {self.source}."
            )
        return (
            f"{len(self.editions):,} edition(s) to predict against {self.source} through the hubs "
            f"{', '.join(self.hubs)}, with {self.pairs:,} pair(s) to align: about "
            f"{self.megabytes:,} MB and {_time(self.core_seconds, self.pairs)} here."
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
        verses += shared
        edges += (
            shared * min(edition.tokens / edition.verses for edition in editions) * _EDGES_PER_TOKEN
        )
        seconds += _aligning_seconds(editions)
    seconds += edges * _SECONDS_PER_EDGE
    names = tuple(bridge.name for bridge in bridges)
    rounded = int(float(f"{edges:.2g}"))
    return Alignments(str(pair), names, len(pairs), skipped, int(verses), rounded, round(seconds))


def estimate_corpus(
    source: Edition,
    hubs: Sequence[Edition],
    editions: Sequence[Edition],
    pairs: Collection[Editions],
    skipped: int,
    is_loaded: bool = True,
) -> CorpusJob:
    tokens = sum(each.tokens * min(1, source.verses / each.verses) for each in editions)
    seconds = _QUICK * sum(map(_aligning_seconds, pairs)) + tokens * _CORPUS_SECONDS_PER_TOKEN
    unloaded = 0 if is_loaded else sum(each.tokens for each in (source, *editions))
    megabytes = math.ceil((tokens * _CORPUS_BYTES_PER_TOKEN + unloaded * _BYTES_PER_TOKEN) / 1e6)
    hub_names, names = (tuple(each.name for each in some) for some in (hubs, editions))
    return CorpusJob(source.name, hub_names, names, skipped, len(pairs), megabytes, round(seconds))


def _aligning_seconds(editions: Editions) -> float:
    cells = math.prod(edition.tokens / edition.verses for edition in editions)
    return math.sqrt(min(edition.verses for edition in editions)) * cells * _SECONDS_PER_CELL


def _time(core_seconds: float, tasks: int) -> str:
    return duration(core_seconds / min(cores(), max(1, tasks)))
