"""`mpwa-db predict`."""

from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..admin.runs import print_new_run
from ..options import Books, Bridges, Json, Pair, Scheduler, Seed, Verses, opened

app = typer.Typer()

_METHODS = "consensus (the default), vote, adad, wadad, nmf, nmf-dense or trained."
_ENGINES = "For adad, cypher or gds. For nmf, native or surprise."


@app.command()
def predict(
    context: typer.Context,
    pair: Pair,
    method: Annotated[str | None, Option(help=_METHODS)] = None,
    engine: Annotated[str | None, Option(help=_ENGINES)] = None,
    base: Annotated[
        str, Option(help="intersection, gdfa, union, itermax or none.")
    ] = "intersection",
    bridges: Bridges = "all",
    books: Books = None,
    verses: Verses = None,
    seed: Seed = 0,
    factors: Annotated[int | None, Option(help="NMF's rank.")] = None,
    epochs: Annotated[int | None, Option(help="NMF's passes.")] = None,
    negatives: Annotated[int | None, Option(help="NMF's negative samples a link.")] = None,
    model: Annotated[str | None, Option(help="For trained: the model's run id.")] = None,
    scheduler: Scheduler = None,
    as_json: Json = False,
) -> None:
    """Find a pair's links by way of the other editions. Aligns the pair first if need be."""
    run = mpwa.predict(
        opened(context),
        pair,
        method=method,
        engine=engine,
        base=base,
        bridges=bridges,
        books=books,
        verses=verses,
        seed=seed,
        factors=factors,
        epochs=epochs,
        negatives=negatives,
        model=model,
        scheduler=scheduler,
    )
    print_new_run(run, as_json)
