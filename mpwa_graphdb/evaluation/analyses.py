"""Where a method's gain comes from. Each analysis is a table, and `draw` plots it."""

import random
from collections.abc import Callable, Mapping, Sequence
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


def draw(figure: Any, tables: Mapping[str, Table]) -> None:
    """Plot each table in a panel of a matplotlib figure."""
    columns = min(2, len(tables))
    rows = -(-len(tables) // columns)
    figure.set_size_inches(5.5 * columns, 4 * rows)
    for at, (name, table) in enumerate(tables.items(), 1):
        axes = figure.add_subplot(rows, columns, at)
        axes.spines[["top", "right"]].set_visible(False)
        _PLOTS[name](axes, table)


def _lines(x: str, label: str, series: Sequence[str]) -> Callable[[Any, Table], None]:
    def plot(axes: Any, table: Table) -> None:
        xs = [row[x] for row in table]
        for name, style in zip(series, ("o-", "s--"), strict=True):
            axes.plot(xs, [row[name] for row in table], style, label=name)
        axes.set(xscale="log", xlabel=label, ylabel="F1")
        axes.set_xticks(xs, [f"{value:,}" for value in xs])
        axes.minorticks_off()
        axes.legend(frameon=False)

    return plot


def _bands(axes: Any, table: Table) -> None:
    labels = [f"{row['band']}\n({row['verses']:,})" for row in table]
    axes.bar(labels, [row["gain"] or 0 for row in table])
    axes.set(xlabel="The intersection's F1 in the verse (and how many verses)", ylabel="Gain in F1")


def _best_bridges(axes: Any, table: Table) -> None:
    best = table[:15][::-1]
    # A dollar sign would start a formula.
    axes.barh([row["bridge"].replace("$", r"\$") for row in best], [row["gain"] for row in best])
    axes.set(xlabel="Gain in F1 with this bridge alone")


_PLOTS = {
    "bridges": _lines("bridges", "Bridges", ("chosen", "random")),
    "text": _lines("verses", "Verses of training text", ("predicted", "intersection")),
    "difficulty": _bands,
    "helpful": _best_bridges,
}
