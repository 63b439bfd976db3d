"""`mpwa-db suggest`."""

from dataclasses import asdict
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..options import Books, Json, Pair, opened
from ..output import print_rows

app = typer.Typer()


@app.command()
def suggest(
    context: typer.Context,
    pair: Pair,
    limit: Annotated[int, Option(min=1, help="How many verses to list.")] = 20,
    books: Books = None,
    as_json: Json = False,
) -> None:
    """List the verses most worth correcting next, for `train`."""
    found = mpwa.suggest(opened(context), pair, limit, books=books)
    print_rows(list(map(asdict, found)), as_json)
