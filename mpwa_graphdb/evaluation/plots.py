"""Draws the tables of `analyses`."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from mpwa_graphdb.evaluation.analyses import Table


def draw(figure: Any, tables: Mapping[str, Table]) -> None:
    """Plot each table in a panel of a matplotlib figure."""
    columns = min(2, len(tables))
    rows = -(-len(tables) // columns)
    figure.set_layout_engine("constrained")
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
