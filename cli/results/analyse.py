"""`mpwa-db analyse`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..options import (
    Bridges,
    Gold,
    Json,
    Pair,
    Seed,
    opened,
)
from ..output import print_json, print_rows

app = typer.Typer()

_ANALYSES = "bridges, text, difficulty or helpful. All four by default."


@app.command()
def analyse(
    context: typer.Context,
    pair: Pair,
    names: Annotated[list[str] | None, typer.Argument(help=_ANALYSES)] = None,
    gold: Gold = None,
    method: Annotated[
        str | None, Option(help="pretrained, consensus, vote, nmf or nmf-dense.")
    ] = None,
    bridges: Bridges = "all",
    seed: Seed = 0,
    plot: Annotated[Path | None, Option(help="Draw the tables in this .svg, .png or .pdf.")] = None,
    as_json: Json = False,
) -> None:
    """Measure how F1 depends on the bridges, the amount of text and a verse's difficulty."""
    tables = mpwa.analyse(
        opened(context),
        pair,
        names or (),
        gold=gold,
        method=method,
        bridges=bridges,
        seed=seed,
        plot=plot,
    )
    if as_json:
        print_json(tables)
        return
    for name, table in tables.items():
        print(f"\n{name}")
        print_rows(table)
