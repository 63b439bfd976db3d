"""`mpwa-db train`."""

from typing import Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..admin.runs import print_new_run
from ..options import Bridges, Encoder, EncoderModel, Gold, Json, Pair, Seed, opened

app = typer.Typer()


@app.command()
def train(
    context: typer.Context,
    pair: Pair,
    gold: Gold = None,
    limit: Annotated[int | None, Option(min=1, help="Use this many gold verses.")] = None,
    bridges: Bridges = "all",
    encoder: Encoder = None,
    encoder_model: EncoderModel = None,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Learn from gold links, for `predict --method trained`."""
    run = mpwa.train(
        opened(context),
        pair,
        gold=gold,
        limit=limit,
        bridges=bridges,
        seed=seed,
        encoder=encoder,
        encoder_model=encoder_model,
    )
    print_new_run(run, as_json)
