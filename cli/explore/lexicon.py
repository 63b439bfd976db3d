"""`mpwa-db lexicon`."""

from dataclasses import fields
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..options import Books, Csv, Json, OptionalRun, Output, Pair, opened
from ..output import json_text, print_rows, write_lines

app = typer.Typer()


@app.command()
def lexicon(
    context: typer.Context,
    pair: Pair,
    run: OptionalRun = None,
    lemmas: Annotated[
        bool, Option("--lemmas/--forms", help="List whole words, or each form.")
    ] = True,
    min_count: Annotated[int, Option(min=1, help="Leave out entries seen less often.")] = 1,
    books: Books = None,
    output: Output = None,
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Write a scored bilingual dictionary. A file is CSV, unless --json is given."""
    from mpwa_graphdb.formats.tables import write_csv
    from mpwa_graphdb.workflows.explore.lexicon import Entry

    store = opened(context)
    entries = mpwa.lexicon(store, pair, run=run, lemmas=lemmas, min_count=min_count, books=books)
    rows = [vars(entry) for entry in entries]
    if as_json:
        write_lines([json_text(rows)], output, "a lexicon")
    elif as_csv or output:
        write_lines(write_csv(rows, [field.name for field in fields(Entry)]), output, "a lexicon")
    else:
        print_rows(rows)
