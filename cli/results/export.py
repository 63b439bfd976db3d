"""`mpwa-db export`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError, some

from ..options import (
    Books,
    OptionalPair,
    Output,
    Run,
    Verses,
    opened,
)
from ..output import print_lines, printable, write_lines

app = typer.Typer()
_FORMATS = "pharaoh, pharaoh-plain, naacl, burrito, clear, usfm, csv, fast_align or pbc."


@app.command()
def export(
    context: typer.Context,
    pair: OptionalPair = None,
    run: Run = "best",
    format: Annotated[str | None, Option(help=_FORMATS)] = None,
    edition: Annotated[str | None, Option(help="Export this edition's text, as pbc.")] = None,
    min_score: Annotated[float | None, Option(help="Leave out links that score less.")] = None,
    scores: Annotated[bool, Option("--scores", help="Write links as i-j:score.")] = False,
    books: Books = None,
    verses: Verses = None,
    into: Annotated[
        Path | None, Option(help="Put the links into a copy of this USFM file.")
    ] = None,
    tokens: Annotated[
        list[Path] | None, Option(help="For clear: your source's and target's token table.")
    ] = None,
    output: Output = None,
) -> None:
    """Write a pair's links, as `verse<TAB>i-j ...` by default, or an edition's text."""
    if format == "clear" and not (output or tokens):
        raise MpwaError("The format clear is three files. Name the first with -o FILE.json.")
    store = opened(context)
    if pair and format == "pbc" and not edition:
        edition = pair.split(":" if ":" in pair else "-")[0]
    if edition and format in (None, "pbc"):
        write_lines(mpwa.export_text(store, edition, books=books), output, "a text")
    elif pair and not edition:
        lines = mpwa.export(
            store,
            pair,
            run=run,
            format=format or ("usfm" if into else "pharaoh"),
            min_score=min_score,
            scores=scores,
            books=books,
            verses=verses,
            into=into,
            tokens=tokens or (),
            output=output,
        )
        if not output:
            print_lines(lines)
        elif (written := list(lines)) != [str(output)]:
            typer.echo(printable(f"Wrote {some(written, 4)}."), err=True)
    else:
        raise MpwaError("Give --pair to export links, or --edition to export a text as pbc.")
