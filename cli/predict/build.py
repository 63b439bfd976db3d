"""`mpwa-db build`."""

import typer

import mpwa_graphdb as mpwa

from ..align.align import (
    Aligner,
    Anyway,
    Bridges,
    DryRun,
    Fold,
    Hubs,
    Prefix,
    Samplers,
    Source,
    Topology,
    count_or_names,
    print_job,
)
from ..options import (
    Books,
    Encoder,
    EncoderModel,
    Encoding,
    Json,
    OptionalPair,
    Scheduler,
    Seed,
    opened,
)
from ..texts.load import Columns, Format, Language, Paths, Tokenised, Versification, Words

app = typer.Typer()


@app.command()
def build(
    context: typer.Context,
    paths: Paths,
    source: Source = None,
    hubs: Hubs = None,
    pair: OptionalPair = None,
    bridges: Bridges = "all",
    topology: Topology = "star",
    books: Books = None,
    language: Language = None,
    format: Format = None,
    columns: Columns = None,
    encoding: Encoding = None,
    tokenised: Tokenised = None,
    words: Words = None,
    versification: Versification = None,
    aligner: Aligner = None,
    encoder: Encoder = None,
    encoder_model: EncoderModel = None,
    seed: Seed = 0,
    fold: Fold = True,
    prefix: Prefix = 4,
    samplers: Samplers = 3,
    anyway: Anyway = False,
    dry_run: DryRun = False,
    scheduler: Scheduler = None,
    as_json: Json = False,
) -> None:
    """Fill an empty local store the fastest way: load, then `predict --source` or `align`."""
    done = mpwa.build(
        opened(context),
        paths,
        pair,
        source=source,
        hubs=hubs and count_or_names(hubs),
        aligner=aligner,
        encoder=encoder,
        encoder_model=encoder_model,
        seed=seed,
        bridges=count_or_names(bridges),
        topology=topology,
        books=books,
        language=language,
        format=format,
        columns=columns,
        encoding=encoding,
        tokenised=tokenised,
        words=words,
        versification=versification,
        fold=fold,
        prefix=prefix,
        samplers=samplers,
        anyway=anyway,
        dry_run=dry_run,
        scheduler=scheduler,
    )
    print_job(done, dry_run, as_json)
