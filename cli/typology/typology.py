"""`mpwa-db typology`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Csv, Json, opened
from ..output import print_rows
from .options import Cldf, Links, Source, Targets, check_outputs, source_or_default

app = typer.Typer()
_FEATURES = "Ids such as 83A,GB074; or wals (the default), grambank or all."
# What fits a terminal. Files, --csv and --json have every column.
_SHOWN = "language", "edition", "feature", "value", "evidence", "share", "count", "low", "high"


@app.command()
def typology(
    context: typer.Context,
    source: Source = None,
    targets: Targets = None,
    features: Annotated[str | None, Option("--features", "--feature", help=_FEATURES)] = None,
    run: Links = None,
    output: Annotated[
        Path | None, Option("--output", "-o", help="Write a .csv, .xlsx or .json file.")
    ] = None,
    cldf: Cldf = None,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Describe every language: word orders, negation, plural, case and tense, with evidence."""
    from mpwa_graphdb.formats.tables import TABLE_SUFFIXES, write_table
    from mpwa_graphdb.workflows.typology.cldf import check_folder, write_cldf
    from mpwa_graphdb.workflows.typology.features import find_features

    check_outputs([output] if output else [], TABLE_SUFFIXES)
    if cldf:
        check_folder(cldf)
    store = opened(context)
    source = source_or_default(store, source)
    rows = find_features(store, source, targets=targets, features=features, run=run)
    if output:
        write_table(output, rows, "a table of features")
        log.info("Wrote %s.", output)
    if cldf:
        log.info("Wrote %s.", write_cldf(cldf, rows, mpwa.editions(store), source))
    if as_json or as_csv:
        print_rows(rows, as_json, as_csv)
    elif not (output or cldf):
        shown = [*_SHOWN, "markers", "examples"]
        if any(row["value"] != row["meaning"] for row in rows):  # A code alone says little.
            shown[3:4] = "name", "value", "meaning"
        print_rows([{key: row[key] for key in shown} for row in rows])
