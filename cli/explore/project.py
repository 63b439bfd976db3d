"""`mpwa-db project`."""

from typing import Annotated

import typer
from typer import Argument, Option

import mpwa_graphdb as mpwa

from ..options import Books, OptionalRun, Output, opened
from ..output import write_lines

app = typer.Typer()


@app.command()
def project(
    context: typer.Context,
    edition: Annotated[str, Argument(help="The edition or language to annotate.")],
    sources: Annotated[str, Option(help="all, or annotated editions: NAME,NAME,...")] = "all",
    run: OptionalRun = None,
    books: Books = None,
    output: Output = None,
) -> None:
    """Carry annotations to an edition by a vote of the annotated ones, and write CoNLL-U."""
    lines = mpwa.project(opened(context), edition, sources=sources, run=run, books=books)
    write_lines(lines, output, "a projection")
