"""Draws a semantic map: the same points in every panel, coloured by one edition's words."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from mpwa_graphdb.typology.scaling import Column
from mpwa_graphdb.typology.source import Floats, Mask

# Okabe and Ito's colours, which the colour-blind can tell apart. Shapes do the same in grey.
COLOURS = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"
SHAPES = "o^sDvPX"
GREY = "#b4b4b4"
# In inches. Below a panel is room for the five lines of the longest legend.
PANEL, MARGIN, TITLE, LEGEND = 3.0, 0.15, 0.3, 0.85
_GRID = 70


def draw(
    figure: Any, points: Floats, panels: Sequence[tuple[str, Column]], explained: Sequence[float]
) -> None:
    """Draw a titled panel for each column of words, in a matplotlib figure."""
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = -(-len(panels) // columns)
    across, down = PANEL + 2 * MARGIN, TITLE + PANEL + LEGEND
    size = across * max(columns, 1.5), down * rows + 2 * MARGIN
    figure.set_size_inches(size)
    # Each axis fills its panel. Points that coincide are scattered a little, to be seen.
    unit = (points - points.min(0)) / np.ptp(points, axis=0).clip(1e-6)
    unit += np.random.default_rng(0).normal(0, 0.006, unit.shape)
    grid = np.stack(np.meshgrid(*[np.linspace(-0.08, 1.08, _GRID)] * 2), axis=-1)
    width = max(0.04, 0.22 * len(unit) ** -0.25)
    gaps = ((grid[:, :, None].astype("f4") - unit.astype("f4")) ** 2).sum(-1)
    nearness = np.exp(-gaps / (2 * width**2))
    for at, (title, words) in enumerate(panels):
        row, column = divmod(at, columns)
        corner = MARGIN + column * across, size[1] - row * down - TITLE - PANEL
        axes = figure.add_axes(np.divide([corner, (PANEL, PANEL)], size).ravel())
        _panel(axes, unit, words, grid, nearness)
        axes.set_title(
            title,
            fontsize=min(10, 360 / len(title)),
            loc="left",
            fontweight="bold",
            parse_math=False,
        )
    figure.text(
        MARGIN / size[0],
        MARGIN / size[1],
        f"{len(points):,} occurrences. Variance explained: {explained[0]:.0%} across, "
        f"{explained[1]:.0%} upwards.",
        fontsize=8,
        color="#555555",
    )


def _panel(axes: Any, unit: Floats, words: Column, grid: Floats, nearness: Floats) -> None:
    counts = Counter(filter(None, words))
    least = max(2, counts.total() / 50)
    main = [word for word, count in counts.most_common(len(COLOURS)) if count >= least]
    linked = np.array([word is not None for word in words])
    other = linked & np.array([word not in main for word in words])
    size = float(np.clip(4000 / len(unit), 4, 22))
    handles, labels = [], []

    def plot(mask: Mask, label: str, **style: Any) -> None:
        if mask.any():
            handles.append(axes.scatter(*unit[mask].T, s=size, **style))
            labels.append(f"{label[:16]}{'…' * (len(label) > 16)} ({mask.sum():,})")

    around = nearness @ linked.astype("f4")
    for word, colour, shape in zip(main, COLOURS, SHAPES, strict=False):
        mask = np.array([each == word for each in words])
        plot(mask, word, color=colour, marker=shape, linewidths=0, alpha=0.8, zorder=3)
        # A word's area is where it is more likely than not. The 1 keeps it from empty parts.
        likelihood = nearness @ mask.astype("f4") / (around + 1)
        if likelihood.max() > 0.5:
            x, y = grid[..., 0], grid[..., 1]
            axes.contourf(x, y, likelihood, [0.5, 1], colors=colour, alpha=0.13)
            axes.contour(x, y, likelihood, [0.5], colors=colour, linewidths=0.7)
    plot(other, "other words", color=GREY, linewidths=0, zorder=2)
    plot(~linked, "no link", facecolors="none", edgecolors=GREY, linewidths=0.4, zorder=2)
    axes.set(xticks=[], yticks=[], xlim=(-0.08, 1.08), ylim=(-0.08, 1.08))
    axes.spines[:].set_color(GREY)
    legend = axes.legend(
        handles,
        labels,
        loc="upper left",
        bbox_to_anchor=(0, 0),
        ncols=3 if max(map(len, labels)) < 14 else 2,
        frameon=False,
        fontsize=8,
        markerscale=(24 / size) ** 0.5,
        borderaxespad=0.1,
        handletextpad=0,
        columnspacing=0.6,
        labelspacing=0.25,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
