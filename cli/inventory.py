"""Commands that list what the store holds, and remove parts of it."""

from dataclasses import asdict
from typing import Any

import typer

import mpwa_graphdb as mpwa
from mpwa_graphdb.progress import log

from .options import Json, Yes, confirmed, opened
from .output import print_json, print_record, print_rows

app = typer.Typer()
editions = typer.Typer()
runs = typer.Typer()
app.add_typer(editions, name="editions")
app.add_typer(runs, name="runs")


@editions.callback(invoke_without_command=True)
def _editions(context: typer.Context, as_json: Json = False) -> None:
    """List the editions, choose a language's default, or remove one."""
    if not context.invoked_subcommand:
        list_editions(context, as_json)


@editions.command("list")
def list_editions(context: typer.Context, as_json: Json = False) -> None:
    """List the editions, in the order of loading."""
    from mpwa_graphdb.workflows.catalogue import Catalogue

    catalogue = Catalogue.of(opened(context))
    shown = ["name", "language", "verses", "tokens", "annotated", "translated_by", "title"]
    if as_json:
        shown += ["licence", "source"]
    elif not any(edition.translated_by for edition in catalogue.editions):
        shown.remove("translated_by")
    rows = [
        {key: getattr(edition, key) for key in shown}
        | {"default": edition == catalogue.of_language(edition.language)[0]}
        for edition in catalogue.editions
    ]
    print_rows(rows, as_json)


@editions.command()
def default(context: typer.Context, name: str) -> None:
    """Make this edition the one that its language code means."""
    edition = mpwa.set_default_edition(opened(context), name)
    log.info("%s now means %s.", edition.language, edition.name)


@editions.command()
def remove(context: typer.Context, name: str, yes: Yes = False) -> None:
    """Remove an edition, with every run that links its tokens."""
    store = opened(context)
    confirmed(lambda yes: mpwa.remove_edition(store, name, yes=yes), yes)
    log.info("Removed %s.", name)


@runs.callback(invoke_without_command=True)
def _runs(context: typer.Context, as_json: Json = False) -> None:
    """List, show or drop runs."""
    if not context.invoked_subcommand:
        list_runs(context, as_json)


@runs.command("list")
def list_runs(context: typer.Context, as_json: Json = False) -> None:
    """List the runs, oldest first."""
    found = mpwa.runs(opened(context))
    print_rows([_record(run) if as_json else _summary(run) for run in found], as_json)


@runs.command()
def show(context: typer.Context, run: str, as_json: Json = False) -> None:
    """Print all that is recorded of a run."""
    from mpwa_graphdb.workflows.results import find_run

    print_record(_record(find_run(mpwa.runs(opened(context)), run)), as_json)


@runs.command()
def drop(context: typer.Context, run: str, yes: Yes = False) -> None:
    """Delete a run and its links."""
    store = opened(context)
    log.info("Dropped %s.", confirmed(lambda yes: mpwa.drop_run(store, run, yes=yes), yes))


@app.command()
def stats(context: typer.Context, as_json: Json = False) -> None:
    """Count the editions, verses, tokens, links and runs."""
    print_record(mpwa.stats(opened(context)), as_json)


def print_new_run(run: "mpwa.Run", as_json: bool) -> None:
    if as_json:
        print_json({"run": run.id} | _record(run))
        return
    links = "" if run.kind == "model" else f"{run.links:,} links in "
    bridges = f", through {len(run.bridges):,} bridge(s)" if run.bridges else ""
    print(f"Run {run}: {links}{run.verses:,} verses{bridges}.")


def _record(run: "mpwa.Run") -> dict[str, Any]:
    return asdict(run) | {"trained_on": len(run.trained_on), "corrected": len(run.corrected)}


def _summary(run: "mpwa.Run") -> dict[str, Any]:
    return {
        "id": run.id,
        "kind": run.kind,
        "method": run.method,
        "editions": ":".join(run.editions) if len(run.editions) <= 2 else f"{len(run.editions)}",
        "verses": run.verses,
        "links": run.links,
        "finished": run.finished,
        "status": "stale" if run.stale else run.status,
    }
