"""`mpwa-db bloom`."""

from typing import Annotated

import typer
from typer import Option

from ..options import Output, opened
from ..output import json_text, write_lines

app = typer.Typer()


@app.command()
def bloom(
    context: typer.Context,
    style: Annotated[bool, Option("--style", help="Write Neo4j Browser's style sheet.")] = False,
    output: Output = None,
) -> None:
    """Write a Neo4j Bloom perspective for this store, or a style sheet for Neo4j Browser."""
    from mpwa_graphdb.workflows.explore.bloom import perspective, style_sheet

    if style:
        write_lines(style_sheet().splitlines(), output, "a style sheet")
    else:
        write_lines([json_text(perspective(opened(context)))], output, "a perspective")
