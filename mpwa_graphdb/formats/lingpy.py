"""Writes a word list as the table that LingPy and EDICTOR read."""

from collections.abc import Iterator, Sequence

from mpwa_graphdb.formats.tables import Row, as_text

# LingPy's names for the columns. It takes FORM and the others as they come.
_COLUMNS = {
    "DOCULECT": "edition",
    "ISO": "language",
    "CONCEPT": "concept",
    "CONCEPTICON_ID": "concepticon_id",
    "FORM": "form",
    "EVIDENCE": "evidence",
    "COUNT": "count",
}


def write_lingpy(rows: Sequence[Row]) -> Iterator[str]:
    """A line for each row that has a form. The format has no quoting, so a cell is one line."""
    yield "\t".join(["ID", *_COLUMNS])
    for number, row in enumerate((row for row in rows if row["form"]), 1):
        cells = (" ".join(str(row[key] or "").split()) for key in _COLUMNS.values())
        yield "\t".join([str(number), *map(as_text, cells)])
