"""`mpwa-db export`."""

from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError

from ..options import (
    Books,
    OptionalPair,
    Output,
    Run,
    Verses,
    opened,
)
from ..output import write_lines

app = typer.Typer()
_FORMATS = "pharaoh, pharaoh-plain, naacl, burrito, csv, fast_align or pbc."


@app.command()
def export(
    context: typer.Context,
    pair: OptionalPair = None,
    run: Run = "latest",
    format: Annotated[str | None, Option(help=_FORMATS)] = None,
    edition: Annotated[str | None, Option(help="Export this edition's text, as pbc.")] = None,
    min_score: Annotated[float | None, Option(help="Leave out links that score less.")] = None,
    scores: Annotated[bool, Option("--scores", help="Write links as i-j:score.")] = False,
    books: Books = None,
    verses: Verses = None,
    output: Output = None,
) -> None:
    """Write a run's links, as `verse<TAB>i-j ...` by default, or an edition's text."""
    store = opened(context)
    if pair and format == "pbc" and not edition:
        edition = pair.split(":" if ":" in pair else "-")[0]
    if edition and format in (None, "pbc"):
        lines = mpwa.export_text(store, edition, books=books)
    elif pair and not edition:
        lines = mpwa.export(
            store,
            pair,
            run=run,
            format=format or "pharaoh",
            min_score=min_score,
            scores=scores,
            books=books,
            verses=verses,
        )
    else:
        raise MpwaError("Give --pair to export links, or --edition to export a text as pbc.")
    write_lines(lines, output)
