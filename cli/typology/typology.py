"""`mpwa-db typology`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Csv, Json, opened
from ..output import print_rows
from .options import Links, Source, Targets, check_outputs, source_or_default

app = typer.Typer()
# What fits a terminal. Files, --csv and --json have every column.
_SHOWN = "language", "edition", "feature", "value", "evidence", "share", "count", "low", "high"


@app.command()
def typology(
    context: typer.Context,
    source: Source = None,
    targets: Targets = None,
    features: Annotated[
        str | None, Option("--features", "--feature", help="WALS ids such as 83A,85A, or all.")
    ] = None,
    run: Links = None,
    output: Annotated[
        Path | None, Option("--output", "-o", help="Write a .csv, .xlsx or .json file.")
    ] = None,
    cldf: Annotated[Path | None, Option(help="Write a CLDF dataset into this folder.")] = None,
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
        print_rows([{key: row[key] for key in (*_SHOWN, "markers", "examples")} for row in rows])
