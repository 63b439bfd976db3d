"""`mpwa-db build`."""

import typer

import mpwa_graphdb as mpwa

from ..align.align import (
    Bridges,
    DryRun,
    Fold,
    Prefix,
    Samplers,
    Topology,
    count_or_names,
    print_alignments,
)
from ..options import Books, Encoding, Json, Pair, Scheduler, opened
from ..texts.load import Format, Language, Paths, Tokenised, Versification

app = typer.Typer()


@app.command()
def build(
    context: typer.Context,
    paths: Paths,
    pair: Pair,
    bridges: Bridges = "all",
    topology: Topology = "star",
    books: Books = None,
    language: Language = None,
    format: Format = None,
    encoding: Encoding = None,
    tokenised: Tokenised = None,
    versification: Versification = None,
    fold: Fold = True,
    prefix: Prefix = 4,
    samplers: Samplers = 3,
    dry_run: DryRun = False,
    scheduler: Scheduler = None,
    as_json: Json = False,
) -> None:
    """Load and align into an empty local store, faster than `load` and `align` do."""
    done = mpwa.build(
        opened(context),
        paths,
        pair,
        bridges=count_or_names(bridges),
        topology=topology,
        books=books,
        language=language,
        format=format,
        encoding=encoding,
        tokenised=tokenised,
        versification=versification,
        fold=fold,
        prefix=prefix,
        samplers=samplers,
        dry_run=dry_run,
        scheduler=scheduler,
    )
    print_alignments(done, dry_run, as_json)
