"""`mpwa-db align`."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from ..options import Json, Pair, Scheduler, Seed, opened
from ..output import print_json, printable

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.align.plan import Alignments, CorpusJob


app = typer.Typer()

Bridges = Annotated[str, Option(help="all, none, NAME,NAME,..., or how many good ones to pick.")]
Topology = Annotated[str, Option(help="star, or full to align the bridges with each other too.")]
Fold = Annotated[bool, Option(help="Ignore case, Hebrew and Arabic pointing, and Greek accents.")]
Prefix = Annotated[int, Option(min=0, help="Compare this many first letters; 0 for all.")]
Samplers = Annotated[int, Option(min=1, help="eflomal's samplers for the pair itself.")]
Aligner = Annotated[
    str | None, Option(help="eflomal (the default, if installed), thot (takes --seed) or simalign.")
]
Source = Annotated[str | None, Option(help="Predict this edition against every other one.")]
Hubs = Annotated[str | None, Option(help="With --source: how many hubs, or NAME,NAME,...")]
Anyway = Annotated[
    bool, Option("--anyway", help="Align even texts that do not look like translations.")
]
DryRun = Annotated[bool, Option("--dry-run", help="Print the size of the job, and stop.")]


@app.command()
def align(
    context: typer.Context,
    pair: Pair,
    bridges: Bridges = "all",
    topology: Topology = "star",
    aligner: Aligner = None,
    seed: Seed = 0,
    fold: Fold = True,
    prefix: Prefix = 4,
    samplers: Samplers = 3,
    pool: Annotated[
        bool, Option("--pool", help="Train on all editions of both languages.")
    ] = False,
    pool_limit: Annotated[int, Option(min=1, help="The most verse pairs in a pool.")] = 150_000,
    model: Annotated[str | None, Option(help="SimAlign's Hugging Face model.")] = None,
    force: Annotated[bool, Option("--force", help="Replace the pairs already aligned.")] = False,
    anyway: Anyway = False,
    dry_run: DryRun = False,
    scheduler: Scheduler = None,
    as_json: Json = False,
) -> None:
    """Align a pair, and each of its editions with every bridge."""
    done = mpwa.align(
        opened(context),
        pair,
        bridges=count_or_names(bridges),
        topology=topology,
        aligner=aligner,
        seed=seed,
        fold=fold,
        prefix=prefix,
        samplers=samplers,
        pool=pool,
        pool_limit=pool_limit,
        model=model,
        force=force,
        anyway=anyway,
        dry_run=dry_run,
        scheduler=scheduler,
    )
    print_job(done, dry_run, as_json)


def count_or_names(bridges: str) -> int | str:
    return int(bridges) if bridges.isdecimal() else bridges


def print_job(done: "Alignments | CorpusJob", dry_run: bool, as_json: bool) -> None:
    from mpwa_graphdb.workflows.align.plan import Alignments

    if as_json:
        print_json(asdict(done) | {"runs": [run.id for run in done.runs]})
    elif dry_run or not (isinstance(done, Alignments) or done.editions or done.runs):
        print(printable(str(done)))
    elif isinstance(done, Alignments):
        links = sum(run.links for run in done.runs)
        print(f"Aligned {len(done.runs):,} pair(s) for {done.pair}: {links:,} links.")
    else:
        counts = [run.links for run in done.runs if run.kind == "prediction"]
        print(f"Predicted {len(counts):,} edition(s) against {done.source}: {sum(counts):,} links.")
        if done.unusable:
            print(printable(f"Left out: {', '.join(done.unusable)}."))
