"""`mpwa-db translate`."""

from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..options import Json, Yes, confirmed, opened
from .load import print_loaded

app = typer.Typer()


@app.command()
def translate(
    context: typer.Context,
    edition: str,
    to: Annotated[str, Option(help="Language codes, as in deu,fra.")],
    model: Annotated[str | None, Option(help="A Hugging Face model, or its folder.")] = None,
    yes: Yes = False,
    as_json: Json = False,
) -> None:
    """Add machine translations of an edition, to serve as bridges."""
    store = opened(context)
    loaded = confirmed(lambda yes: mpwa.translate(store, edition, to, model=model, yes=yes), yes)
    print_loaded(loaded, as_json)
