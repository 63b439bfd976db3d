"""`mpwa-db map`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from mpwa_graphdb.progress import log

from ..options import Csv, Json, opened
from ..output import print_rows
from .options import Links, Source, Targets, check_outputs, source_or_default

app = typer.Typer()
_OUTPUT = "A picture (.svg, .png, .pdf) or the table (.csv, .xlsx, .json). May be repeated."


@app.command("map")
def semantic_map(
    context: typer.Context,
    words: Annotated[list[str], Argument(metavar="WORD...", help="Forms, lemmas or glosses.")],
    source: Source = None,
    targets: Targets = None,
    panels: Annotated[str | None, Option(help="The languages to draw: A,B,...")] = None,
    run: Links = None,
    outputs: Annotated[list[Path] | None, Option("--output", "-o", help=_OUTPUT)] = None,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Draw a semantic map of some words, or write the table of their occurrences.

    The table has a row for each occurrence, its place on the map, and a column for each language.
    Without --output it is printed.
    """
    from mpwa_graphdb.formats.figures import FIGURE_SUFFIXES
    from mpwa_graphdb.formats.tables import TABLE_SUFFIXES, write_table
    from mpwa_graphdb.workflows.typology.maps import NoMap, SemanticMap
    from mpwa_graphdb.workflows.typology.occurrences import occurrences

    outputs = outputs or []
    check_outputs(outputs, FIGURE_SUFFIXES + TABLE_SUFFIXES)
    pictures = [path for path in outputs if path.suffix.lower() in FIGURE_SUFFIXES]
    store = opened(context)
    table = occurrences(store, words, source_or_default(store, source), targets=targets, run=run)
    try:
        found = SemanticMap.of(table)
    except NoMap as error:
        if pictures:
            raise
        log.warning("x and y are empty. %s", error)
        rows = table.table(())
    else:
        rows = table.table(found.points)
        for path in pictures:
            found.draw(path, panels)
    for path in outputs:
        if path not in pictures:
            write_table(path, rows, "a table of occurrences")
        log.info("Wrote %s.", path)
    if as_json or as_csv:
        print_rows(rows, as_json, as_csv)
    elif not outputs:
        hidden = "verse", "position", "lemma", "text"
        print_rows([{key: row[key] for key in row if key not in hidden} for row in rows])
        log.info("To draw the map, add: -o map.svg")
