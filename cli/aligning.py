"""Commands that make or bring in bilingual links."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

import mpwa_graphdb as mpwa

from . import texts
from .inventory import print_new_run
from .options import Books, Encoding, Json, Pair, Scheduler, Yes, confirmed, opened
from .output import print_json

if TYPE_CHECKING:
    from mpwa_graphdb.workflows.planning import Alignments

app = typer.Typer()

Bridges = Annotated[str, Option(help="all, none, NAME,NAME,..., or how many good ones to pick.")]
Topology = Annotated[str, Option(help="star, or full to align the bridges with each other too.")]
Fold = Annotated[bool, Option(help="Ignore case, Hebrew and Arabic pointing, and Greek accents.")]
Prefix = Annotated[int, Option(min=0, help="Compare this many first letters; 0 for all.")]
Samplers = Annotated[int, Option(min=1, help="eflomal's samplers for the pair itself.")]
DryRun = Annotated[bool, Option("--dry-run", help="Print the size of the job, and stop.")]


@app.command()
def align(
    context: typer.Context,
    pair: Pair,
    bridges: Bridges = "all",
    topology: Topology = "star",
    aligner: Annotated[str, Option(help="eflomal or simalign.")] = "eflomal",
    fold: Fold = True,
    prefix: Prefix = 4,
    samplers: Samplers = 3,
    pool: Annotated[
        bool, Option("--pool", help="Train on all editions of both languages.")
    ] = False,
    pool_limit: Annotated[int, Option(min=1, help="The most verse pairs in a pool.")] = 150_000,
    model: Annotated[str | None, Option(help="SimAlign's Hugging Face model.")] = None,
    force: Annotated[bool, Option("--force", help="Replace the pairs already aligned.")] = False,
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
        fold=fold,
        prefix=prefix,
        samplers=samplers,
        pool=pool,
        pool_limit=pool_limit,
        model=model,
        force=force,
        dry_run=dry_run,
        scheduler=scheduler,
    )
    print_alignments(done, dry_run, as_json)


@app.command()
def build(
    context: typer.Context,
    paths: texts.Paths,
    pair: Pair,
    bridges: Bridges = "all",
    topology: Topology = "star",
    books: Books = None,
    language: texts.Language = None,
    format: texts.Format = None,
    encoding: Encoding = None,
    tokenised: texts.Tokenised = None,
    versification: texts.Versification = None,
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


@app.command("import")
def import_links(
    context: typer.Context,
    file: Path,
    pair: Pair,
    kind: Annotated[
        str, Option("--as", help="aligned for an aligner's links, gold for a person's.")
    ],
    format: Annotated[str | None, Option(help="pharaoh, pharaoh-plain, naacl or burrito.")] = None,
    encoding: Encoding = None,
    one_based: Annotated[bool, Option("--one-based", help="Positions count from 1.")] = False,
    tokens: Annotated[
        list[Path] | None,
        Option(help="The tokens that the links index: one bitext, or twice for a file a side."),
    ] = None,
    yes: Yes = False,
    as_json: Json = False,
) -> None:
    """Import links from another aligner, or gold links."""
    store = opened(context)

    def work(yes: bool) -> "mpwa.Run":
        return mpwa.import_links(
            store,
            file,
            pair,
            kind=kind,
            format=format,
            encoding=encoding,
            one_based=one_based,
            tokens=tokens or (),
            yes=yes,
        )

    print_new_run(confirmed(work, yes), as_json)


def count_or_names(bridges: str) -> int | str:
    return int(bridges) if bridges.isdecimal() else bridges


def print_alignments(done: "Alignments", dry_run: bool, as_json: bool) -> None:
    if as_json:
        print_json(asdict(done) | {"runs": [run.id for run in done.runs]})
    elif dry_run:
        print(done)
    else:
        links = sum(run.links for run in done.runs)
        print(f"Aligned {len(done.runs):,} pair(s) for {done.pair}: {links:,} links.")
