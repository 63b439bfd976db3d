"""`mpwa-db bloom`."""

import os
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa
from mpwa_graphdb.errors import MpwaError
from mpwa_graphdb.progress import log

from ..options import Editions, Output, opened
from ..output import json_text, write_lines

app = typer.Typer()
_TO = "With --words: the address of a server, to which NEO4J_USERNAME and NEO4J_PASSWORD admit."


@app.command()
def bloom(
    context: typer.Context,
    style: Annotated[bool, Option("--style", help="Write Neo4j Browser's style sheet.")] = False,
    words: Annotated[bool, Option("--words", help="Write the word graph, as GraphML.")] = False,
    to: Annotated[str | None, Option(metavar="URI", help=_TO)] = None,
    editions: Editions = None,
    min_count: Annotated[int, Option(min=1, help="With --words: leave out rarer renderings.")] = 1,
    output: Output = None,
) -> None:
    """Write a Neo4j Bloom perspective, a style sheet for Neo4j Browser, or the word graph."""
    from mpwa_graphdb.workflows.explore.bloom import perspective, style_sheet

    if not words and (to or editions or min_count > 1):
        raise MpwaError("--to, --editions and --min-count go with --words.")
    if words and (style or bool(to) == bool(output)):
        raise MpwaError("--words takes either -o FILE.graphml or --to URI, and no --style.")
    if to and os.environ.get("NEO4J_URI") and not context.obj:
        # The two servers would share one password.
        raise MpwaError("--to copies from a local store. Unset NEO4J_URI, or name it with --home.")
    if words:
        place = output or context.with_resource(mpwa.connect(uri=to))
        mpwa.export_words(opened(context), place, editions=editions, min_count=min_count)
        log.info("Wrote %s.", output or "the word graph")
    elif style:
        write_lines(style_sheet().splitlines(), output, "a style sheet")
    else:
        write_lines([json_text(perspective(opened(context)))], output, "a perspective")
