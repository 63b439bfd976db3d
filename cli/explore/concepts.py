"""`mpwa-db concepts`."""

from itertools import groupby
from operator import itemgetter
from typing import Annotated

import typer
from typer import Argument

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from ..options import Csv, Json, opened
from ..output import print_record, print_rows, printable

app = typer.Typer()


@app.command()
def concepts(
    context: typer.Context,
    passage: Annotated[str, Argument(help="Such as 'John 3:16-18', or line numbers: 1-20.")],
    as_json: Json = False,
    as_csv: Csv = False,
) -> None:
    """Group a passage's words into concepts across all editions, and store them as a run."""
    store = opened(context)
    run = mpwa.find_concepts(store, passage)
    log.info("Run %s holds the concepts of %d verse(s).", run.id, run.verses)
    rows = mpwa.query(store, "concepts", run=run.id)
    if as_json or as_csv:
        print_rows(rows, as_json, as_csv)
        return
    for (reference, number, name), held in groupby(
        rows, itemgetter("reference", "concept", "name")
    ):
        print(printable(f"{reference}, concept {number}: {name}"))
        print_record({f"  {row['edition']}": row["words"] for row in held})
