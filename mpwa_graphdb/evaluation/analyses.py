"""Where a method's gain comes from. Each analysis is a table."""

import random
from collections.abc import Callable, Sequence
from statistics import mean
from typing import Any

import numpy as np

from mpwa_graphdb.evaluation.metrics import f1, verse_f1
from mpwa_graphdb.values.links import Links

Table = list[dict[str, Any]]
# The method's links when it may use only these bridges.
Through = Callable[[Sequence[str]], Links]

BANDS = 5
DRAWS = 5


def by_bridge_count(through: Through, ranked: Sequence[str], gold: Links, seed: int) -> Table:
    """F1 with the first N of the `ranked` bridges, and on average with N random ones."""
    rng = random.Random(seed)
    counts = [count for count in (1, 2, 3, 5, 10, 20, 50, 100) if count < len(ranked)]
    everything = f1(through(ranked), gold)
    return [
        {
            "bridges": count,
            "chosen": f1(through(ranked[:count]), gold),
            "random": mean(f1(through(rng.sample(ranked, count)), gold) for _ in range(DRAWS)),
        }
        for count in counts
    ] + [{"bridges": len(ranked), "chosen": everything, "random": everything}]


def by_bridge(through: Through, bridges: Sequence[str], base: Links, gold: Links) -> Table:
    """F1 with each bridge alone, the most helpful first."""
    rows = [{"bridge": bridge} | gain(base, through([bridge]), gold) for bridge in bridges]
    return sorted(rows, key=lambda row: row["gain"], reverse=True)


def by_difficulty(base: Links, links: Links, gold: Links) -> Table:
    """The gain in the verses of each band of the bilingual aligner's F1."""
    bands = np.minimum(np.round(verse_f1(base, gold) * BANDS, 9).astype(int), BANDS - 1)
    rows: Table = []
    for band in range(BANDS):
        verses = [gold.verses[row] for row in np.flatnonzero(bands == band)]
        figures = gain(base, links, gold.select(verses))
        label = {"band": f"{band / BANDS:.1f}-{(band + 1) / BANDS:.1f}", "verses": len(verses)}
        rows.append(label | (figures if verses else dict.fromkeys(figures)))
    return rows


def gain(base: Links, links: Links, gold: Links) -> dict[str, Any]:
    before, after = f1(base, gold), f1(links, gold)
    return {"intersection": before, "predicted": after, "gain": after - before}
