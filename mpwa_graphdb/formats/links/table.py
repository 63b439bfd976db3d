"""CSV: a row a link, with its forms, score, provenance and offsets."""

from collections.abc import Iterator

from mpwa_graphdb.formats.links.values import Export, origin_of
from mpwa_graphdb.formats.tables import write_csv
from mpwa_graphdb.values.links import ATTACHED_KINDS

COLUMNS = (
    "verse",
    "first_position",
    "second_position",
    "first_form",
    "second_form",
    "score",
    "kind",
    "method",
    "run",
    "first_edition",
    "second_edition",
    "second_verse",
    "core",
    "first_start",
    "first_end",
    "second_start",
    "second_end",
)


def write(export: Export) -> Iterator[str]:
    """The header, and a row for each link."""
    return write_csv((dict(zip(COLUMNS, row, strict=True)) for row in _rows(export)), COLUMNS)


def _rows(export: Export) -> Iterator[tuple[object, ...]]:
    for (verse, links), (first, second) in zip(export.links.items(), export.segments, strict=True):
        run, method = export.origin(verse)
        provenance = method, run, *export.editions, second.verse
        xs, ys = first.offsets, second.offsets
        for i, j, kind, weight in links:
            forms = first.tokens[i], second.tokens[j]
            yield (
                verse,
                i,
                j,
                *forms,
                weight,
                origin_of(kind),
                *provenance,
                kind not in ATTACHED_KINDS,
                *xs[i],
                *ys[j],
            )
