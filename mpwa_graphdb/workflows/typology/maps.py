"""Probabilistic semantic maps: occurrences placed by how alike the editions render them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from mpwa_graphdb.errors import MpwaError, unknown
from mpwa_graphdb.formats.figures import write_figure
from mpwa_graphdb.progress import log
from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.typology import drawing, scaling
from mpwa_graphdb.values.editions import Edition
from mpwa_graphdb.workflows.shared.catalogue import split_names
from mpwa_graphdb.workflows.typology.languages import Names, headings
from mpwa_graphdb.workflows.typology.occurrences import Occurrences, Row, occurrences

# The distances take memory by the square of this.
MAX_POINTS = 4000
MIN_POINTS, FEW_EDITIONS = 3, 10
PANELS, MAX_PANELS = 5, 24


class NoMap(MpwaError):
    """The occurrences are too few or too alike to be placed."""


@dataclass(frozen=True)
class SemanticMap:
    """`points` are the rows of the occurrences that could be placed, each with `x` and `y`.

    `words` has, for the name of each of `editions`, a word or None for each point. `explained` is
    the share of the variance along either axis. `forms` has the verses' own forms of `words`.
    """

    source: Edition
    points: Sequence[Row]
    editions: Sequence[Edition]
    words: Mapping[str, Sequence[str | None]]
    explained: tuple[float, float]
    forms: Mapping[str, Sequence[str | None]]

    @classmethod
    def of(cls, table: Occurrences) -> "SemanticMap":
        columns = [scaling.recurring(words) for words in table.words.values()]
        rendered = np.array([[word is not None for word in column] for column in columns]).sum(0)
        # One edition's word, or a few of very many, would place an occurrence by chance.
        rows = np.flatnonzero(rendered >= max(2, len(columns) / 20))
        if len(rows) < MIN_POINTS:
            raise NoMap(
                f"A map needs {MIN_POINTS} occurrences that have links in at least two editions, "
                f"and there are {len(rows)}. Add words, or link more editions with the source."
            )
        if lost := len(table.rows) - len(rows):
            log.info("%d of %d occurrences have too few links to place.", lost, len(table.rows))
        if len(rows) > MAX_POINTS:
            log.warning("The map shows %d of %d occurrences, evenly spaced.", MAX_POINTS, len(rows))
            rows = rows[np.arange(MAX_POINTS) * len(rows) // MAX_POINTS]
        distances = scaling.distances([[column[at] for at in rows] for column in columns])
        if not distances.any():
            raise NoMap("Every edition renders all these occurrences alike. Add other words.")
        if len(columns) < FEW_EDITIONS:
            log.warning(
                "A map of only %d editions shows their habits as much as any meaning.", len(columns)
            )
        places, explained = scaling.scale(distances)
        # Adding 0 turns -0.0 into 0.0.
        places = places.round(6) + 0.0
        points = [
            table.rows[at] | {"x": x, "y": y}
            for at, (x, y) in zip(rows.tolist(), places.tolist(), strict=True)
        ]
        words, forms = (
            {name: [column[at] for at in rows.tolist()] for name, column in whole.items()}
            for whole in (table.words, table.cells)
        )
        return cls(table.source, points, table.editions, words, explained, forms)

    def draw(self, path: str | Path, panels: Names = None) -> None:
        """Write an SVG, PNG or PDF with a panel for the source and one for each of `panels`."""
        chosen = self._named(split_names(panels)) if panels else self.default_panels()
        codes = headings([self.source, *self.editions])

        def title(edition: Edition) -> str:
            code = codes[edition.name]
            return f"{edition.language_name} ({code})" if edition.language_name else code

        own = [point["lemma"] or point["form"].lower() for point in self.points]
        titled = [(title(self.source), own), *((title(e), self.words[e.name]) for e in chosen)]
        places = np.array([(point["x"], point["y"]) for point in self.points])
        write_figure(Path(path), lambda f: drawing.draw(f, places, titled, self.explained))

    def _named(self, names: Sequence[str]) -> list[Edition]:
        known = {e.language: e for e in sorted(self.editions, key=lambda e: (e.preferred, -e.rank))}
        known |= {edition.name: edition for edition in self.editions}
        names = [name for name in names if name in known or name not in self._own_names]
        for name in names:
            if name not in known:
                raise unknown("language or edition on this map", name, known)
        if len(names) > MAX_PANELS:
            raise MpwaError(f"{len(names)} panels do not fit a page. Choose at most {MAX_PANELS}.")
        return [known[name] for name in names]

    @property
    def _own_names(self) -> tuple[str, str]:
        return self.source.name, self.source.language

    def default_panels(self) -> list[Edition]:
        """Five editions that divide the points among a few words, of different families."""

        def coloured(edition: Edition) -> int:
            # Four words should cover most points, but one word for everything divides nothing.
            counts = Counter(filter(None, self.words[edition.name])).most_common(4)
            return sum(count for _, count in counts) ** 3 * sum(count for _, count in counts[1:])

        ranked = sorted(self.editions, key=coloured, reverse=True)
        best = {edition.family or edition.language: edition for edition in reversed(ranked)}
        return sorted(ranked, key=lambda edition: edition not in best.values())[:PANELS]


def semantic_map(
    store: Store,
    words: str | Sequence[str],
    source: str,
    *,
    targets: Names = None,
    run: str | None = None,
) -> SemanticMap:
    """Places the occurrences of `words` by how alike the other editions render them.

    Args:
        store: What `connect` returns.
        words: One or several forms, lemmas, phrases or glosses.
        source: The edition that the others are compared with.
        targets: Only these editions or languages.
        run: The links to use: `best`, `latest`, `aligned`, `gold` or a run's id.

    >>> mpwa.semantic_map(store, ["koira", "kissa"], "fin").draw("map.svg")
    """
    return SemanticMap.of(occurrences(store, words, source, targets=targets, run=run))
