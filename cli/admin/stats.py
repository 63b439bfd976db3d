"""`mpwa-db stats`."""

import typer

import mpwa_graphdb as mpwa

from ..options import Json, opened
from ..output import print_record

app = typer.Typer()


@app.command()
def stats(context: typer.Context, as_json: Json = False) -> None:
    """Count the editions, verses, tokens, links and runs."""
    print_record(mpwa.stats(opened(context)), as_json)
